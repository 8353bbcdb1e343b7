// The density of a mixture of centred normals, for each of several coefficients.
real scale_mixture_log_density(vector x, vector weight, vector sd) {
  vector[rows(x)] density = rep_vector(0, rows(x));
  for (k in 1 : rows(sd)) {
    density += weight[k] / sd[k] * exp(-0.5 * square(x / sd[k]));
  }
  return sum(log(density));
}

// An intercept within +-limit, and its log Jacobian, from a score for mean mortality that is near
// standard normal. Each site estimates the mean over years of log(1 + odds x exp(intercept)) with
// some precision; `odds` runs over sites within years.
vector intercept_from_mortality(real score, vector estimate, vector precision, vector odds, real limit) {
  int years = rows(odds) %/% rows(precision);
  real error = inv_sqrt(sum(precision));
  real ratio = dot_product(precision, estimate) * error;
  // Mortality in units of its error, which stays above zero though the estimate may not.
  real middle = (ratio + sqrt(square(ratio) + 2)) / 2;
  real place = middle + log1m_exp(-middle) + score;

  // Two Newton steps on the log scale find the intercept that gives the middle mortality. They do
  // not involve the score, so the Jacobian is exact however near they come.
  vector[rows(odds)] weight = to_vector(rep_matrix(precision * square(error) / years, years));
  real factor = error * middle / dot_product(weight, odds);
  real power;
  for (i in 1 : 2) {
    vector[rows(odds)] scaled = factor * odds;
    real mortality = dot_product(weight, log1p(scaled));
    power = mortality / dot_product(weight, scaled ./ (1 + scaled));
    factor *= pow(error * middle / mortality, power);
  }
  real free = log(factor) + power * log(log1p_exp(place) / middle);

  // Unlike Stan's own bounds, these leave values away from them as they are.
  real above = 2 * (free + limit);
  real below = 2 * (limit - free);
  return [free + (log1p_exp(-above) - log1p_exp(-below)) / 2,
          log(power * inv_logit(place) / log1p_exp(place)) + log_inv_logit(above) + log_inv_logit(below)]';
}
