// The full model of interactions.stan with further independent noise of known variance in each
// year, which is how measurement error in the predictors reaches the response. A Kalman filter
// runs through the years of all regions at once.
functions {
  #include functions/regional_regression.stan
}
data {
  int<lower=1> J; // regions
  int<lower=0, upper=1> pooled;
  int<lower=0, upper=1> lkj;
  real<lower=0> prior_sd;
  vector<lower=0>[3] unit; // about the least spread of each coefficient that the data could detect
  int<lower=1> T; // years, counted from each region's first
  array[T] vector<lower=0, upper=1>[J] observed;
  array[T] vector<lower=0>[J] noise;
  array[T] vector[4 * J] columns; // (1, S, P, response), one after the other
  array[4 * J] int<lower=1, upper=J> region;
}
parameters {
  vector<lower=0.001, upper=100>[J] sigma;
  vector<lower=-0.9999, upper=0.9999>[J] phi;
  vector[pooled * (1 - lkj) * choose(3 + 1, 2)] entries;
  vector<lower=0, upper=10 * prior_sd>[pooled * lkj * 3] scales;
  cholesky_factor_corr[pooled * lkj ? 3 : 1] correlation_root;
}
model {
  vector[J] innovation = square(sigma);
  vector[J] persistence = square(phi);
  vector[4 * J] carry = phi[region];
  vector[J] variance = innovation ./ (1 - persistence);
  vector[4 * J] expected = rep_vector(0, 4 * J);
  matrix[J, T] weight;
  matrix[4 * J, T] surprise;
  array[4, 4] vector[J] gram = rep_array(rep_vector(0, J), 4, 4);
  for (t in 1 : T) {
    vector[J] total = variance + noise[t];
    vector[J] precision = observed[t] ./ total;
    vector[J] gain = variance .* precision;
    vector[4 * J] error = columns[t] - expected;
    target += -0.5 * dot_product(observed[t], log(total));
    weight[ : , t] = precision;
    surprise[ : , t] = error;
    expected = carry .* (expected + gain[region] .* error);
    variance = persistence .* variance .* (1 - gain) + innovation;
  }
  for (i in 1 : 4) {
    matrix[J, T] weighted = weight .* block(surprise, (i - 1) * J + 1, 1, J, T);
    for (j in 1 : i) {
      gram[i, j] = (weighted .* block(surprise, (j - 1) * J + 1, 1, J, T)) * rep_vector(1, T);
    }
  }
  target += coefficients_log_marginal(gram, entries, scales, correlation_root, unit, prior_sd);
}
