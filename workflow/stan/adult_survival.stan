// Okamoto, Schmitt & Holbrook (2016), eqns 1-6: adults next year = (adults + g juveniles) x survival.
// Each vector runs over sites, so one statement moves them all on by a year.
functions {
  #include functions/adult_survival.stan
}
data {
  int<lower=2> T; // years
  int<lower=1> S; // sites
  int<lower=0, upper=1> shepherd;
  array[T] vector<lower=0>[S] adults; // the site's mean where there was no survey
  array[T] vector<lower=0, upper=1>[S] surveyed;
  array[T - 1] vector<lower=0>[S] juveniles;
  vector<lower=0>[S] first_adults_sd;
  real<lower=0> adult_sd;
  real<lower=0> juvenile_sd;

  // Coefficients: of latent adults, latent juveniles, known covariates and year effects, in order.
  int<lower=0, upper=1> on_adults;
  int<lower=0, upper=1> on_juveniles;
  int<lower=0> n_known;
  int<lower=0, upper=1> on_years;
  vector[2] centre; // of adults and juveniles, or of their logs
  vector<lower=0>[2] scale;
  array[n_known] vector[(T - 1) * S] known;

  // A mixture of normals, or with no components a uniform.
  int<lower=0> n_components;
  vector<lower=0>[n_components] component_weight;
  vector<lower=0>[n_components] component_sd;
  real<lower=0> uniform_limit;
  int<lower=0, upper=1> wide_base; // the intercept takes the scale coefficient's uniform priors
  real<lower=0> process_sd_limit;
}
transformed data {
  int K = on_adults + on_juveniles + n_known + on_years;
  real level_limit = shepherd || wide_base ? 5 : 15;
  // The rest of this block shapes the sampler's coordinates, and leaves the posterior as it is.
  // Shorter for adults and juveniles, whose coefficients feed back into the states.
  vector[K] stride = append_row(rep_vector(0.3, on_adults + on_juveniles), rep_vector(0.6, n_known + on_years));
  array[T] vector[S] course; // the smoothed count, held to within a survey SD of the count
  array[T] vector[S] guide;
  array[T] vector[S] guide_precision;
  matrix[S, T] rough; // smoothed counts, above zero
  matrix[S, T - 1] later_surveyed;
  matrix[S, T - 1] later_adults;
  matrix[S, T - 1] counted_juveniles;
  for (t in 1 : (T - 1)) {
    later_surveyed[ : , t] = surveyed[t + 1];
    later_adults[ : , t] = adults[t + 1];
    counted_juveniles[ : , t] = juveniles[t];
  }
  for (t in 1 : T) {
    vector[S] count = sqrt(square(adults[t] / adult_sd) + 0.25);
    vector[S] smoothed = (adults[max(t - 1, 1)] + 2 * adults[t] + adults[min(t + 1, T)]) / 4;
    guide[t] = count + log1m_exp(-count);
    guide_precision[t] = surveyed[t] .* square(inv_logit(guide[t]));
    rough[ : , t] = sqrt(square(smoothed) + square(adult_sd / 2));
    course[t] = adults[t] + adult_sd * tanh((rough[ : , t] - adults[t]) / adult_sd);
  }
  // A year with no survey is guided by the site's next one, less firmly for each year between them.
  // It is held from both sides, so each year adds only a quarter of the process variance.
  array[T] vector[S] gap_spread = rep_array(rep_vector(0, S), T);
  for (back in 1 : (T - 1)) {
    int t = T - back;
    for (i in 1 : S) {
      if (surveyed[t, i] == 0) {
        guide[t, i] = guide[t + 1, i];
        guide_precision[t, i] = guide_precision[t + 1, i];
        gap_spread[t, i] = gap_spread[t + 1, i]
                           + guide_precision[t, i] * square(log1p_exp(guide[t, i]) / inv_logit(guide[t, i])) / 4;
      }
    }
  }
  vector[T - 1] each_year = rep_vector(1.0 / (T - 1), T - 1);
  vector[(T - 1) * S] rough_adults = to_vector(rough[ : , 1 : (T - 1)]);
  vector[(T - 1) * S] rough_density = shepherd ? log(rough_adults) : rough_adults;
  vector[S] mean_log_next = log(rough[ : , 2 : T]) * each_year;
  vector[S] mean_adults = rough[ : , 1 : (T - 1)] * each_year;
  vector[S] mean_juveniles = counted_juveniles * each_year;
}
parameters {
  vector[K] coefficient_raw;
  vector[on_years * (T - 1)] year_score;
  real level_score; // gives the mean intercept: base_mean, or scale_mean in Shepherd's form
  vector<lower=-15, upper=15>[shepherd] most_mean; // base_mean in Shepherd's form
  real<lower=0, upper=(wide_base ? 5.0 : 1.5)> base_sd;
  vector[S] base_score;
  vector<lower=0, upper=5>[shepherd] scale_sd;
  vector[shepherd * S] scale_score;
  real<lower=0, upper=1> maturation;
  real<lower=-0.9, upper=0.9> phi;
  vector<lower=0, upper=process_sd_limit>[S] process_sd;
  vector[S] first_adults_raw;
  vector[(T - 1) * S] juveniles_raw;
  array[T - 1] vector[S] adults_raw;
}
transformed parameters {
  // A unit step is one spike SD near zero and `stride` far from it, so the sampler sees the spike
  // and the likelihood as about equally wide.
  vector[K] coefficients = n_components ? stride .* asinh(component_sd[1] ./ stride .* sinh(coefficient_raw))
                           : uniform_limit * tanh(coefficient_raw / uniform_limit);
  // Positive, but with a normal upper tail; on a log scale, a count of zero would make a cliff.
  vector[S] first_adults = adult_sd / 2 * log1p_exp(first_adults_raw);
  vector[(T - 1) * S] true_juveniles;
  // Site effects are non-centred while their SD is small, and centred once the data would resolve them.
  real base_step = inv_sqrt(inv_square(base_sd) + 4);
  vector[shepherd] scale_step = inv_sqrt(inv_square(scale_sd) + 2);
  real base_mean;
  vector[shepherd] scale_mean;
  vector[S] base = base_step * base_score;
  vector[S] site_scale = rep_vector(0, S);
  array[T] vector[S] log_adults;
  array[T - 1] vector[S] log_survivals;
  array[T - 1] vector[S] innovation; // the process error's, in units of its SD
  real log_density;
  if (shepherd) {
    base_mean = most_mean[1];
    base += base_mean;
    site_scale = scale_step[1] * scale_score;
  }
  {
    // Survival is most / (1 + exp(predictor)): eqn 5, or eqn 6b with `base` as logit(exp(-z)).
    vector[S] log_most = shepherd ? log_inv_logit(base) : rep_vector(0, S);
    real density_slope = on_adults ? coefficients[1] / scale[1] : 0.0;
    vector[S] constant = (shepherd ? site_scale + log1m_inv_logit(base) : base) - density_slope * centre[1];
    real juvenile_slope = on_juveniles ? coefficients[on_adults + 1] / scale[2] : 0.0;
    vector[(T - 1) * S] outside = to_vector(rep_matrix(constant - juvenile_slope * centre[2], T - 1));
    for (k in 1 : n_known) {
      outside += coefficients[on_adults + on_juveniles + k] * known[k];
    }
    if (on_years) {
      outside += coefficients[K] * to_vector(rep_matrix(year_score', S));
    }

    // The surveys fix mean mortality far better than any parameter, so that is what is sampled:
    // around the value that balances each site's counts, with the precision that they would give it.
    vector[(T - 1) * S] rough_juveniles = juvenile_sd / 2 * log1p_exp(juveniles_raw);
    vector[(T - 1) * S] rough_predictor = outside + density_slope * rough_density
                                          + juvenile_slope * (shepherd ? log(rough_juveniles) : rough_juveniles);
    vector[S] balancing = to_matrix(log(rough_adults + maturation * rough_juveniles), S, T - 1) * each_year - mean_log_next + log_most;
    vector[S] turnover = 1.0 / (T - 1) + maturation * mean_juveniles ./ (mean_adults + maturation * mean_juveniles);
    vector[S] precision = (T - 1) ./ (square(process_sd / (1 - phi)) + square(1.5 * adult_sd * turnover ./ mean_adults));
    vector[2] level = intercept_from_mortality(level_score, balancing, precision, exp(rough_predictor), level_limit);
    outside += level[1];
    if (shepherd) {
      scale_mean[1] = level[1];
      site_scale += level[1];
    } else {
      base_mean = level[1];
      base += level[1];
    }

    vector[S] process_precision = inv_square(process_sd);
    vector[S] collapsing = collapsing_exponent(density_slope, process_precision);
    vector[S] gain = steering_gain(process_sd) / adult_sd;
    vector[S] foresight = shepherd ? rep_vector(1, S)
                          : later_surveys_weight(density_slope * mean_adults, process_sd .* mean_adults / adult_sd);
    vector[S] deviation = rep_vector(0, S);
    vector[S] steady_deviation = rep_vector(0, S);
    vector[S] now = first_adults;
    vector[S] log_now = log(first_adults);
    matrix[S, T - 1] states;
    matrix[S, T - 1] sds;
    matrix[S, T - 1] steered;
    matrix[S, T - 1] true_adults;
    log_adults[1] = log_now;
    for (t in 1 : (T - 1)) {
      vector[S] others = segment(outside, (t - 1) * S + 1, S);
      vector[S] young_state = segment(juveniles_raw, (t - 1) * S + 1, S);
      if (!shepherd && on_adults) {
        young_state += gain .* surveyed[t] .* (course[t] - now);
      }
      vector[S] young = juvenile_sd / 2 * log1p_exp(young_state);
      if (on_juveniles) {
        others += juvenile_slope * (shepherd ? log(young) : young);
      }
      vector[S] log_exposed = log(now + maturation * young);
      log_survivals[t] = log_most - log1p_exp(on_adults ? others + density_slope * (shepherd ? log_now : now) : others);
      vector[S] survivors = log_exposed + log_survivals[t];
      vector[S] expected = survivors + phi * deviation;
      vector[S] steady = survivors;
      vector[S] steady_expected = expected;
      if (shepherd && on_adults) {
        steady = log_exposed + log_most
                 - log1p_exp(others + density_slope * log_now + collapsing / 2 .* log1p(square(adult_sd ./ now)));
        steady_expected = steady + phi * steady_deviation;
      }
      // Each state is sampled around a precision-weighted mean of its prediction and its survey,
      // which has no funnel whichever error is the smaller. The scale is softplus: like the
      // process's log for few fish, and like the survey's plain count for many.
      vector[S] predicted = exp(steady_expected) / adult_sd;
      vector[S] slope = -expm1(-predicted);
      vector[S] middle = predicted + log(slope);
      vector[S] guide_weight = foresight .* guide_precision[t + 1];
      if (sum(gap_spread[t + 1]) > 0) {
        guide_weight ./= 1 + gap_spread[t + 1] ./ process_precision;
      }
      vector[S] sd = inv_sqrt(process_precision .* square(slope ./ predicted) + guide_weight);
      // A survey cannot tell few fish from far fewer, so its pull on the state levels off there.
      vector[S] pull = guide[t + 1] - predicted - log(0.1 + 0.9 * slope);
      vector[S] state = middle + sd .* (adults_raw[t] + sd .* guide_weight .* pull);
      now = adult_sd * log1p_exp(state);
      log_now = log(now);
      deviation = log_now - survivors;
      steady_deviation = log_now - steady;
      log_adults[t + 1] = log_now;
      innovation[t] = (log_now - expected) ./ process_sd;
      states[ : , t] = state;
      sds[ : , t] = sd;
      steered[ : , t] = young_state;
      true_adults[ : , t] = now;
    }
    true_juveniles = juvenile_sd / 2 * log1p_exp(to_vector(steered));
    // The Jacobians of the mean intercept, the juveniles and log adults, and the surveys' likelihood.
    log_density = level[2] + sum(log(inv_logit(steered) .* sds .* inv_logit(states) ./ true_adults))
                  - 0.5 * sum(square(later_surveyed .* (true_adults - later_adults))) / square(adult_sd);
  }
}
model {
  target += log_density - (T - 1) * sum(log(process_sd));
  for (t in 1 : (T - 1)) {
    target += -0.5 * dot_self(innovation[t]);
  }
  target += normal_lpdf(true_juveniles | to_vector(counted_juveniles), juvenile_sd);
  target += normal_lpdf(first_adults | adults[1], first_adults_sd);
  target += sum(log_inv_logit(first_adults_raw));
  if (!wide_base) {
    target += normal_lpdf(base_mean | 0, 1.5);
  }
  base_score ~ normal(0, base_sd / base_step);
  if (shepherd) {
    scale_score ~ normal(0, scale_sd[1] / scale_step[1]);
  }
  year_score ~ std_normal();
  if (n_components) {
    target += scale_mixture_log_density(coefficients, component_weight, component_sd)
              + sum(log(cosh(coefficient_raw)) - log(cosh(coefficients ./ stride)));
  } else {
    target += sum(log1m(square(coefficients / uniform_limit)));
  }
}
