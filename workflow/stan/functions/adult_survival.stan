// The density of a mixture of centred normals, for each of several coefficients.
real scale_mixture_log_density(vector x, vector weight, vector sd) {
  vector[rows(x)] density = rep_vector(0, rows(x));
  for (k in 1 : rows(sd)) {
    density += weight[k] / sd[k] * exp(-0.5 * square(x / sd[k]));
  }
  return sum(log(density));
}
