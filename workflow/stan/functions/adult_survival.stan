// Log survival given the covariates' linear predictor. Vectors run over sites.
// The logistic form is eqn 5; in Shepherd's (eqn 6b), `base` is logit(exp(-z)).
vector log_survival(vector predictor, vector base, int shepherd) {
  if (shepherd) {
    return log_inv_logit(base) - log1p_exp(log1m_inv_logit(base) + predictor);
  }
  return -log1p_exp(base + predictor);
}

// The density of a mixture of centred normals, for each of several coefficients.
real scale_mixture_log_density(vector x, vector weight, vector sd) {
  vector[rows(x)] density = rep_vector(0, rows(x));
  for (k in 1 : rows(sd)) {
    density += weight[k] / sd[k] * exp(-0.5 * square(x / sd[k]));
  }
  return sum(log(density));
}
