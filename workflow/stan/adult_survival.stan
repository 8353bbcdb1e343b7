// Okamoto, Schmitt & Holbrook (2016), eqns 1-6: adults next year = (adults + g juveniles) x survival.
// Each vector runs over sites, so one statement moves them all on by a year.
functions {
  #include functions/adult_survival/parameters.stan
  #include functions/adult_survival/states.stan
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
  int N = (T - 1) * S; // vectors of this length run over sites within years
  // The rest of this block shapes the sampler's coordinates, and leaves the posterior as it is.
  // Shorter for adults and juveniles, whose coefficients feed back into the states.
  vector[K] stride = append_row(rep_vector(0.3, on_adults + on_juveniles), rep_vector(0.6, n_known + on_years));
  matrix[S, T] rough; // smoothed counts, above zero
  matrix[S, T] counts; // in survey SDs
  matrix[S, T] count_weight;
  matrix[S, T - 1] later_surveyed;
  matrix[S, T - 1] counted_juveniles;
  vector[N] linked; // whether a year and the next were both surveyed
  for (t in 1 : (T - 1)) {
    later_surveyed[ : , t] = surveyed[t + 1];
    counted_juveniles[ : , t] = juveniles[t];
    linked[((t - 1) * S + 1) : (t * S)] = surveyed[t] .* surveyed[t + 1];
  }
  for (t in 1 : T) {
    vector[S] smoothed = (adults[max(t - 1, 1)] + 2 * adults[t] + adults[min(t + 1, T)]) / 4;
    rough[ : , t] = sqrt(square(smoothed) + square(adult_sd / 2));
    counts[ : , t] = adults[t] / adult_sd;
    count_weight[ : , t] = fmax(surveyed[t], 1e-12);
  }
  count_weight[ : , 1] = square(adult_sd ./ first_adults_sd);
  // A year with no survey is guided by the site's next one, less firmly for each year between them.
  // It is held from both sides, so each year adds only a quarter of the process variance.
  matrix[S, T] gap_spread = rep_matrix(0, S, T);
  for (back in 1 : (T - 2)) {
    int t = T - back;
    for (i in 1 : S) {
      if (surveyed[t, i] == 0) {
        counts[i, t] = counts[i, t + 1];
        count_weight[i, t] = count_weight[i, t + 1];
        gap_spread[i, t] = gap_spread[i, t + 1] + (square(counts[i, t]) + 0.25) / 4;
      }
    }
  }
  // Near the mean and SD of a normal around the count, cut off at zero; the SD is in survey SDs.
  vector[N] likely_juveniles = sqrt(square(to_vector(counted_juveniles)) + square(0.8 * juvenile_sd));
  vector[N] juvenile_room = tanh(likely_juveniles / juvenile_sd);
  vector[T - 1] each_year = rep_vector(1.0 / (T - 1), T - 1);
  vector[N] rough_adults = to_vector(rough[ : , 1 : (T - 1)]);
  vector[N] rough_density = shepherd ? log(rough_adults) : rough_adults;
  vector[N] per_adult = shepherd ? inv(rough_adults) : rep_vector(1, N); // the slope of density, or its log
  vector[N] per_juvenile = shepherd ? inv(likely_juveniles) : rep_vector(1, N);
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
  vector[N] juveniles_raw;
  array[T - 1] vector[S] adults_raw;
}
transformed parameters {
  // A unit step is one spike SD near zero and `stride` far from it, so the sampler sees the spike
  // and the likelihood as about equally wide.
  vector[K] coefficients = n_components ? stride .* asinh(component_sd[1] ./ stride .* sinh(coefficient_raw))
                           : uniform_limit * tanh(coefficient_raw / uniform_limit);
  vector[S] first_adults;
  vector[N] true_juveniles;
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
    vector[N] outside = to_vector(rep_matrix(constant - juvenile_slope * centre[2], T - 1));
    for (k in 1 : n_known) {
      outside += coefficients[on_adults + on_juveniles + k] * known[k];
    }
    if (on_years) {
      outside += coefficients[K] * to_vector(rep_matrix(year_score', S));
    }

    // The surveys fix mean mortality far better than any parameter, so that is what is sampled:
    // around the value that balances each site's counts, with the precision that they would give it.
    vector[N] rough_juveniles = juvenile_sd / 2 * log1p_exp(juveniles_raw);
    vector[N] rough_odds = exp(outside + density_slope * rough_density
                               + juvenile_slope * (shepherd ? log(rough_juveniles) : rough_juveniles));
    vector[S] balancing = to_matrix(log(rough_adults + maturation * rough_juveniles), S, T - 1) * each_year - mean_log_next + log_most;
    vector[S] turnover = 1.0 / (T - 1) + maturation * mean_juveniles ./ (mean_adults + maturation * mean_juveniles);
    vector[S] precision = (T - 1) ./ (square(process_sd / (1 - phi)) + square(1.5 * adult_sd * turnover ./ mean_adults));
    vector[2] level = intercept_from_mortality(level_score, balancing, precision, rough_odds, level_limit);
    outside += level[1];
    if (shepherd) {
      scale_mean[1] = level[1];
      site_scale += level[1];
    } else {
      base_mean = level[1];
      base += level[1];
    }

    // Later surveys also tell of a year's state: much, if errors grow and there is little process
    // error to undo them. So states are guided by the model made linear around the smoothed counts.
    // Across a gap that line may be far from the truth, and is not used.
    vector[N] death = inv_logit(outside + density_slope * rough_density
                                + juvenile_slope * (shepherd ? log(likely_juveniles) : likely_juveniles));
    vector[N] survival = shepherd ? to_vector(rep_matrix(exp(log_most), T - 1)) .* (1 - death) : 1 - death;
    array[3] vector[N] line = linear_step(rough_adults, likely_juveniles, maturation, death, survival,
                                          density_slope * per_adult, juvenile_slope * per_juvenile);
    // In survey SDs, next year's adults are drift + carry x this year's + lever x the juveniles' score.
    vector[N] carry = linked .* line[2];
    vector[N] lever = line[3] .* (juvenile_room * juvenile_sd / adult_sd);
    vector[N] drift = (line[1] - carry .* rough_adults) / adult_sd;
    // An autocorrelated error goes on acting on the survivors, taken as 0.7 of the fish a year.
    vector[N] noise = square(lever) + square(to_vector(rep_matrix(process_sd / (1 - 0.7 * phi), T - 1))
                                             .* to_vector(rough[ : , 2 : T] / adult_sd));
    // Named, because stanli works out an argument again wherever the function uses it.
    matrix[S, T] own_weight = count_weight ./ (1 + gap_spread .* rep_matrix(square(process_sd), T));
    array[2] matrix[S, T] ahead = look_ahead(counts, own_weight, carry, drift, noise);
    vector[N] next_count = to_vector(ahead[1, : , 2 : T]);
    vector[N] next_weight = to_vector(ahead[2, : , 2 : T]);
    // Juveniles are sampled around the value that steers a site towards that guide.
    vector[N] gain = 2 * linked .* juvenile_room .* lever .* next_weight ./ (1 + noise .* next_weight);
    vector[N] young_unsteered = juveniles_raw + gain .* (next_count - drift);
    vector[N] young_steering = gain .* carry / adult_sd;
    array[2] vector[N] guide = on_state_scale(next_count, next_weight);
    vector[N] guides = guide[1];
    vector[N] guide_weights = guide[2];

    // Positive, but with a normal upper tail; on a log scale, a count of zero would make a cliff.
    vector[S] first_sd = 2 * inv_sqrt(ahead[2, : , 1]);
    vector[S] first_state = 2 * ahead[1, : , 1] + first_sd .* first_adults_raw;
    first_adults = adult_sd / 2 * log1p_exp(first_state);

    vector[S] process_precision = inv_square(process_sd);
    vector[S] collapsing = collapsing_exponent(density_slope, process_precision);
    vector[S] deviation = rep_vector(0, S);
    vector[S] steady_deviation = rep_vector(0, S);
    vector[S] now = first_adults;
    vector[S] log_now = log(first_adults);
    matrix[S, T - 1] states;
    matrix[S, T - 1] sds;
    matrix[S, T - 1] steered;
    matrix[S, T - 1] true_young;
    matrix[S, T - 1] true_adults;
    log_adults[1] = log_now;
    for (t in 1 : (T - 1)) {
      int first = (t - 1) * S + 1;
      vector[S] others = segment(outside, first, S);
      vector[S] young_state = segment(young_unsteered, first, S) - segment(young_steering, first, S) .* now;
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
      vector[S] guide_weight = segment(guide_weights, first, S);
      vector[S] sd = inv_sqrt(process_precision .* square(slope ./ predicted) + guide_weight);
      // A survey cannot tell few fish from far fewer, so its pull on the state levels off there.
      vector[S] pull = segment(guides, first, S) - predicted - log(0.1 + 0.9 * slope);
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
      true_young[ : , t] = young;
      true_adults[ : , t] = now;
    }
    true_juveniles = to_vector(true_young);
    // The Jacobians of the mean intercept, the first adults, the juveniles and later log adults, and
    // the surveys' likelihood. The log of the slope of softplus(x) is x - softplus(x).
    log_density = level[2] + sum(log(first_sd) + log_inv_logit(first_state))
                  + sum(steered) - 2 / juvenile_sd * sum(true_young)
                  + sum(states) - sum(true_adults) / adult_sd + sum(log(sds ./ true_adults))
                  - 0.5 * sum(square(later_surveyed .* (true_adults / adult_sd - counts[ : , 2 : T])));
  }
}
model {
  target += log_density - (T - 1) * sum(log(process_sd));
  for (t in 1 : (T - 1)) {
    target += -0.5 * dot_self(innovation[t]);
  }
  target += normal_lpdf(true_juveniles | to_vector(counted_juveniles), juvenile_sd);
  target += normal_lpdf(first_adults | adults[1], first_adults_sd);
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
