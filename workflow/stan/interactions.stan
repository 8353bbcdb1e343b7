// Minto & Worm (2012), eqns 8-10: log(R / S) = a + b S + c P + AR(1) error, in each region.
// The coefficients are integrated out here, and drawn afterwards given these parameters.
functions {
  #include functions/regional_regression.stan
}
data {
  int<lower=1> J; // regions
  int<lower=1, upper=3> K; // coefficients in a region
  int<lower=0, upper=1> pooled;
  int<lower=0, upper=1> lkj; // the second prior, in place of the paper's
  int<lower=1> n_sigma; // 1 or J
  int<lower=0> n_phi; // 0, 1 or J
  real<lower=0> prior_sd;
  vector<lower=0>[K] unit; // about the least spread of each coefficient that the data could detect
  // Cross-products of (1, S, P, response): of first years, and of successive years by their gap.
  int<lower=1> G;
  array[G] int<lower=1> gap;
  array[G] vector[J] pairs;
  array[K + 1, K + 1] vector[J] first;
  array[G, K + 1, K + 1] vector[J] later;
  array[G, K + 1, K + 1] vector[J] across;
  array[G, K + 1, K + 1] vector[J] earlier;
}
parameters {
  vector<lower=0.001, upper=100>[n_sigma] sigma; // nearer zero, rounding error makes false modes
  vector<lower=-0.9999, upper=0.9999>[n_phi] phi;
  vector[pooled * (1 - lkj) * choose(K + 1, 2)] entries;
  vector<lower=0, upper=10 * prior_sd>[pooled * lkj * K] scales;
  cholesky_factor_corr[pooled * lkj ? K : 1] correlation_root;
}
model {
  vector[J] rho = by_region(phi, J);
  vector[J] precision = (1 - square(rho)) ./ square(by_region(sigma, J)); // of the stationary error
  array[K + 1, K + 1] vector[J] gram = first;
  for (i in 1 : (K + 1)) {
    for (j in 1 : i) {
      gram[i, j] = precision .* first[i, j];
    }
  }
  target += 0.5 * sum(log(precision));
  for (g in 1 : G) {
    vector[J] carry = rho;
    for (year in 2 : gap[g]) {
      carry = carry .* rho;
    }
    vector[J] weight = precision ./ (1 - square(carry));
    target += 0.5 * dot_product(pairs[g], log(weight));
    for (i in 1 : (K + 1)) {
      for (j in 1 : i) {
        gram[i, j] = gram[i, j]
                     + weight .* (later[g, i, j] + carry .* (carry .* earlier[g, i, j] - across[g, i, j]));
      }
    }
  }
  target += coefficients_log_marginal(gram, entries, scales, correlation_root, unit, prior_sd);
}
