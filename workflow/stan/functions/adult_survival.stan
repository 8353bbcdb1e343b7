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

// As the Shepherd exponent nears -1, fewer fish survive so much worse that a site can collapse
// without end, which makes a cliff for the sampler. So states are sampled around a prediction in
// which this part of the exponent, that beyond -0.6, sees no density under one survey SD. It fades
// out as process error vanishes, when the prediction must be exact. The model itself has no floor.
vector collapsing_exponent(real exponent, vector process_precision) {
  return -log1p_exp(-6 * (exponent + 0.6)) / 6 ./ (1 + 0.0025 * process_precision);
}

// Where logistic survival rises with density and there is little process error, a site that strays
// from its counts strays ever further, which makes a cliff too. So juveniles are sampled around a
// value that steers it back: this many half SDs more of them for each survey SD of missing adults.
vector steering_gain(vector process_sd) {
  real ample_error = 0.3; // from about here, the process error can do the steering
  return 0.5 ./ (1 + square(process_sd / ample_error));
}

// For the same reason later surveys then say much about this year's state, unless process error
// (in survey SDs) drowns them. This is about their weight with the year's own survey, over its alone.
// The straying begins where the odds of death fall faster than density rises: an elasticity of -1.
vector later_surveys_weight(vector elasticity, vector process_error) {
  vector[rows(elasticity)] excess = log1p_exp(-3 * (elasticity + 1)) / 3;
  return 1 + 3 * square(excess) ./ (1 + square(process_error));
}
