// The measurement-error model with every true value as a parameter. It is slow, and mixes badly when
// the error is large, but it is exact: the tests hold the product's approximation against it.
functions {
  #include functions/regional_regression.stan
}
data {
  int<lower=1> J;
  int<lower=0, upper=1> pooled;
  int<lower=0, upper=1> lkj;
  real<lower=0> prior_sd;
  vector<lower=0>[3] unit; // about the least spread of each coefficient that the data could detect
  int<lower=1> N;
  array[N] int<lower=1, upper=J> region;
  array[J] int<lower=1> begin;
  array[J] int<lower=1> years;
  array[N] int<lower=1, upper=N> previous;
  vector<lower=0, upper=1>[N] follows; // 0 in a region's first year
  vector[N] response;
  vector[N] spawners;
  vector[N] pelagic;
  real<lower=0> error_sd;
}
parameters {
  vector<lower=0.001, upper=100>[J] sigma;
  vector<lower=-0.9999, upper=0.9999>[J] phi;
  vector[pooled * (1 - lkj) * choose(3 + 1, 2)] entries;
  vector<lower=0, upper=10 * prior_sd>[pooled * lkj * 3] scales;
  cholesky_factor_corr[pooled * lkj ? 3 : 1] correlation_root;
  vector[N] spawner_error;
  vector[N] pelagic_error;
}
model {
  vector[N] carry = follows .* phi[region];
  vector[J] stationary = (1 - square(phi)) ./ square(sigma);
  vector[N] weight = stationary[region] ./ (1 - square(carry));
  array[4] vector[N] column;
  array[4, 4] vector[J] gram = rep_array(rep_vector(0, J), 4, 4);
  column[1] = rep_vector(1, N);
  column[2] = spawners .* exp(error_sd * spawner_error);
  column[3] = pelagic .* exp(error_sd * pelagic_error);
  column[4] = response - error_sd * spawner_error;
  for (i in 1 : 4) {
    column[i] = column[i] - carry .* column[i][previous];
    vector[N] weighted = weight .* column[i];
    for (j in 1 : i) {
      for (r in 1 : J) {
        gram[i, j, r] = dot_product(segment(weighted, begin[r], years[r]), segment(column[j], begin[r], years[r]));
      }
    }
  }
  target += 0.5 * sum(log(weight));
  spawner_error ~ std_normal();
  pelagic_error ~ std_normal();
  target += coefficients_log_marginal(gram, entries, scales, correlation_root, unit, prior_sd);
}
