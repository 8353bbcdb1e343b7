// Ohlberger, Rogers & Stenseth (2014): a life-cycle model from eggs to spawners.
//
// The sampler's coordinates are not the paper's. Cohort sizes are the parameters, so each
// age is computed for all years at once, and the spawning errors and the surveys' year effects are
// integrated out here and drawn afterwards.
functions {
  #include functions/life_cycle/random_walks.stan
  #include functions/life_cycle/population.stan
  #include functions/life_cycle/observations.stan
  #include functions/life_cycle/coordinates.stan
}
data {
  int<lower=2> Y; // years
  int<lower=2> A; // ages, from 1
  int<lower=1, upper=A> R; // age at recruitment to the fishery
  int<lower=0, upper=1> plus_group;
  int<lower=0, upper=1> ricker;
  int<lower=0, upper=1> rising_limb;
  int<lower=0, upper=1> noisy_f;
  int<lower=R, upper=A> flat_from; // older fish have this age's F
  int<lower=0, upper=A - R> n_changing; // the youngest fished ages, whose selectivity changes
  int<lower=0, upper=Y - 1> n_changes; // waves in each
  real<lower=0> selectivity_sd; // of that change, from one year to the next
  real<lower=0> survival_sd; // the same for log survival, shared by the fished ages
  int<lower=0, upper=A - R + 1> n_own; // the youngest fished ages, whose survival also changes on its own
  int<lower=0, upper=1> fixed_early_life; // or else survival to age 1 is estimated
  int<lower=0, upper=1> n_juvenile_mortality;
  int<lower=0, upper=1> n_spawning_sd;
  int<lower=0> n_beta;
  array[A] int<lower=0, upper=n_beta> beta_of_age; // 0: no density dependence
  int<lower=0, upper=1> n_gamma;
  array[A] int<lower=0, upper=1> cannibal;
  array[A] vector<lower=0>[Y] adult_mortality;
  array[A] vector<lower=0>[Y] spawning_weight; // kg times the share mature, less natural deaths
  int<lower=0, upper=1> fished_first;
  array[A] vector<lower=0>[Y] f_before_spawning; // as a share of the year's
  vector[3] log_per_spawner; // eggs, larvae and 0-group per kg, before any error
  real<lower=0> zero_group_years;
  int<lower=0, upper=2> n_temperature; // effects on larvae, then on eggs
  array[2] vector[Y] temperature;

  // Each series has a value for every year, which counts only where `seen` is 1.
  int<lower=0> n_landings_sd;
  array[A] int<lower=0, upper=n_landings_sd> landings_sd_of_age; // 0: no landings
  int<lower=1, upper=A> last_landed; // its landings hold older fish too
  array[A] vector[Y] log_landings;
  array[A] vector[Y] landings_seen;
  vector[Y - 1] log_cohort_catch; // each cohort's landings summed; this only centres the sampler
  vector[Y - 1] cohort_landed; // 1 if that sum has no gap
  int<lower=0> n_early;
  array[n_early] int<lower=1, upper=3> early_stage;
  array[n_early] vector[Y] log_early;
  array[n_early] vector[Y] early_seen;
  int<lower=0> n_fleets;
  int<lower=0> n_index_sd;
  int<lower=0> n_index; // one for each catchability: fleet, age and period
  array[n_index] int<lower=1, upper=n_fleets> index_fleet;
  array[n_index] int<lower=1, upper=A> index_age;
  array[n_index] int<lower=1, upper=A> index_last_age;
  array[n_index] int<lower=1, upper=n_index_sd> index_sd_of;
  vector[n_index] index_timing;
  array[n_index] vector[Y] log_index;
  array[n_index] vector[Y] index_seen;

  // Priors: uniform limits, and the means and SDs of normals.
  real<lower=0> sd_limit;
  real<lower=0> least_landings_sd;
  real<lower=0> least_index_sd;
  real<lower=0> least_zero_group_sd;
  real<lower=0> beta_limit;
  real<lower=0> beta_unit; // a beta too small to matter; it scales the sampler, not the prior
  real<lower=0> gamma_limit;
  real<lower=0> typical_cannibals; // it too only scales the sampler
  real log_f_limit;
  vector[2] log_mortality_mean; // 0-group, juveniles
  real<lower=0> log_mortality_sd;
  real selectivity_mean;
  real index_q_mean;
  vector[n_early] early_q_mean;
  real<lower=0> vague_sd;
  real<lower=0> temperature_sd;
  vector[A] initial_mean;
  real<lower=0> initial_sd;
}
transformed data {
  real least_sd = 0.001;
  real catch_precision = 10; // about what one catch says of its log F; it only scales the sampler
  real toll_unit = 0.3; // below this the toll is sampled on a log scale
  real toll_limit = log1p(gamma_limit * typical_cannibals);
  int n_fished = A - R + 1;
  int n_free = flat_from - R + 1;
  matrix[Y, Y - 1] waves = cosine_waves(Y, Y - 1);
  vector[Y - 1] roughness = wave_roughness(Y, Y - 1);
  matrix[Y, n_changes] slow_waves = waves[ : , 1 : n_changes];
  vector[n_changes] slow_roughness = head(roughness, n_changes);
  vector[n_changes] change_scale = wave_scale(slow_roughness, selectivity_sd, catch_precision);
  int n_drifts = survival_sd > 0 ? n_changes : 0;
  vector[n_changes] drift_sd = survival_sd * wave_scale(slow_roughness, 1, 0);
  array[n_fished] int fished_like;
  for (i in 1 : n_fished) {
    fished_like[i] = min(i, n_free);
  }
  array[Y - 1] int year_of_recruitment;
  for (y in 1 : (Y - 1)) {
    year_of_recruitment[y] = min(y + R, Y);
  }
}
parameters {
  // About the log of each cohort's whole catch. The data pin that down whatever the level of F,
  // whereas its numbers would lie along a ridge with F.
  vector[A] first_cohorts;
  vector[Y - 1] cohort;
  vector[fixed_early_life] log_zero_group_mortality;
  vector[1 - fixed_early_life] survival_offset; // mean log survival to age 1, less the classes' own
  vector<lower=0, upper=1>[1 - fixed_early_life] saturation;
  vector[n_juvenile_mortality] log_juvenile_mortality;
  vector[n_gamma] gamma_raw;
  vector[n_beta] beta_raw;
  vector[n_temperature] temperature_effect;
  vector[n_free] catch_curve;
  vector[Y - 1] effort_waves;
  array[n_changing] vector[n_changes] selectivity_waves;
  vector[n_drifts] survival_waves;
  array[n_own] vector[n_changes] own_survival_waves;
  array[noisy_f * n_fished] vector[Y] f_noise_raw;
  // Log catchabilities, less each series' mean residual.
  vector[n_early] early_offset;
  vector[n_index] index_offset;
  vector<lower=least_sd, upper=sd_limit>[n_spawning_sd] spawning_sd;
  real<lower=least_zero_group_sd, upper=sd_limit> zero_group_sd;
  real<lower=least_sd, upper=sd_limit> effort_sd;
  vector<lower=least_sd, upper=sd_limit>[n_own > 0] own_survival_sd;
  // Noise in F and error in the landings explain the same residuals: a radius and an angle.
  vector<lower=0, upper=sd_limit - least_landings_sd>[max(n_landings_sd, noisy_f)] catch_sd;
  vector<lower=least_sd, upper=pi() / 2>[noisy_f] noise_angle;
  vector<lower=least_sd, upper=sd_limit>[n_early] early_sd;
  vector<lower=least_index_sd, upper=sd_limit>[n_index_sd] index_sd;
  vector<lower=least_sd, upper=sd_limit>[n_fleets] year_effect_sd;
}
transformed parameters {
  // The data fix the sum of the betas, which is a straight ridge only on a linear scale. The same
  // holds for the young's mortalities and the toll that cannibals take of log survival.
  vector[n_beta] beta = nearly_linear(beta_raw, beta_unit, beta_limit);
  vector[n_gamma] toll = nearly_linear(gamma_raw, toll_unit, toll_limit);
  vector[n_gamma] gamma = expm1(toll) / typical_cannibals;
  vector[n_landings_sd] landings_sd = least_landings_sd + head(catch_sd, n_landings_sd) * cos(sum(noise_angle));
  vector[noisy_f] f_noise_sd = head(catch_sd, noisy_f) .* sin(noise_angle);
  vector[Y] effort;
  vector[n_fished] selectivity; // log F in the first year
  vector[Y] survival_change = random_walk(slow_waves, drift_sd, survival_waves);
  array[n_own] vector[Y] own_survival_change;
  vector[A] log_initial;
  array[A] vector[Y] log_numbers;
  array[A] vector[Y] z; // total mortality, without density dependence
  vector[Y] log_ssb;
  vector[1 - fixed_early_life] log_early_survival;
  vector[n_early] early_log_q;
  vector[n_index] index_log_q;
  real log_density = 0; // for the model block, because its terms arise along the way
  {
    vector[n_fished] shortfall = landings_shortfall(landings_sd, landings_sd_of_age[R : A]);

    // Fishing is selectivity times effort, which is a random walk.
    vector[Y - 1] effort_scale = wave_scale(roughness, effort_sd, catch_precision * n_fished);
    vector[Y] walk = random_walk(waves, effort_scale, effort_waves);
    vector[n_free + 1] curve = selectivity_from_catch_curve(catch_curve, shortfall, walk[1], log_f_limit);
    effort = walk - walk[1];
    selectivity = curve[fished_like];
    array[A] vector[Y] log_f = log_fishing(R, selectivity, effort, slow_waves, change_scale, selectivity_waves);
    log_density += sum(log(effort_scale)) + curve[n_free + 1];

    // Process error acts on each year's survivors.
    if (n_own) {
      vector[n_changes] own_scale = wave_scale(slow_roughness, own_survival_sd[1], catch_precision);
      own_survival_change = random_walks(slow_waves, own_scale, own_survival_waves);
      log_density += walks_log_density(own_survival_waves, own_scale, slow_roughness, own_survival_sd[1]);
    }
    array[A] vector[Y] process = process_error(A, R, survival_change, own_survival_change);

    // Each cohort's numbers in the first year, or at age 1.
    real juvenile_mortality = sum(exp(log_juvenile_mortality));
    array[n_fished] vector[Y] caught = share_to_be_caught(log_f[R : A], adult_mortality[R : A], process[R : A], shortfall);
    vector[Y] log_recruits = append_row(cohort - log(caught[1][year_of_recruitment]), 0);
    if (noisy_f && sum(cohort_landed) > 0) {
      log_recruits = recruits_from_landings(log_recruits, cohort - log_cohort_catch, cohort_landed, year_of_recruitment,
                                            cohort_analysis(log_landings[R : A], log_f[R : A], adult_mortality[R : A]),
                                            landings_sd[n_landings_sd], f_noise_sd[1]);
    }
    vector[Y] age_one = age_one_from_recruits(head(log_recruits, Y - 1), R, juvenile_mortality, beta, beta_of_age, ricker);
    log_initial = initial_from_catches(first_cohorts, caught, R);
    log_numbers[1] = append_row(log_initial[1], head(age_one, Y - 1));
    log_density += log_recruits[Y] + age_one[Y];

    // From age to age.
    for (a in 1 : A) {
      int pools = plus_group && a == A && a >= R;
      if (noisy_f && a >= R) {
        int k = landings_sd_of_age[a];
        vector[Y + 1] noise = noise_in_f(f_noise_raw[a - R + 1], f_noise_sd[1], log_numbers[a], pools, log_f[a],
                                         adult_mortality[a], log_landings[a], landings_seen[a] * (a < last_landed || a == A),
                                         k ? square(landings_sd[max(k, 1)]) : 1.0);
        log_f[a] += head(noise, Y);
        log_density += noise[Y + 1];
      }
      z[a] = a < R ? rep_vector(juvenile_mortality, Y) : exp(log_f[a]) + adult_mortality[a];
      vector[Y] log_survival = process[a] - z[a];
      if (a < A && beta_of_age[a]) {
        vector[Y] log_share = log_crowding_survival(log_numbers[a], beta[beta_of_age[a]], ricker);
        log_survival += log_share;
        if (ricker && rising_limb) {
          log_density += rising_limb_log_density(log_share);
        }
      }
      if (a < A) {
        log_numbers[a + 1] = append_row(log_initial[a + 1], head(log_numbers[a] + log_survival, Y - 1));
      } else if (pools) {
        log_numbers[a] = with_own_survivors(log_numbers[a], log_survival);
      }
    }
    log_density += landings_log_density(log_landings, landings_seen, landings_sd_of_age, landings_sd,
                                        last_landed, log_numbers, log_f, z);

    // From spawners to age 1.
    log_ssb = log_spawning_biomass(log_numbers, spawning_weight, log_f, f_before_spawning, fished_first ? R : A + 1);
    vector[Y - 1] cap = cannibals_toll(sum(gamma), log_numbers, cannibal);
    vector[Y - 1] both_errors = tail(log_numbers[1], Y - 1) + cap
                                - head(log_early_mean(3, log_ssb, log_per_spawner, temperature_effect, temperature), Y - 1);
    if (fixed_early_life) {
      both_errors += zero_group_years * exp(log_zero_group_mortality[1]);
    } else {
      both_errors -= head(log_spawner_survival(log_ssb, saturation[1]), Y - 1);
      log_early_survival[1] = mean(both_errors) + survival_offset[1];
      both_errors -= log_early_survival[1];
    }
    array[n_early] vector[Y] early_ratio;
    if (n_early) { // stanli cannot return an empty array
      early_ratio = early_log_ratios(log_early, early_stage, log_ssb, log_per_spawner, temperature_effect, temperature);
      early_log_q = seen_means(early_ratio, early_seen) + early_offset;
    }
    log_density += early_life_log_density(both_errors, early_ratio, early_log_q, early_seen, early_sd, spawning_sd,
                                          zero_group_sd, fixed_early_life, cap);

    // Surveys.
    if (n_index) {
      array[n_index] vector[Y] ratio = survey_log_ratios(log_index, log_numbers, z, index_age, index_last_age, index_timing);
      index_log_q = seen_means(ratio, index_seen) + index_offset;
      log_density += surveys_log_density(ratio, index_log_q, index_seen, index_fleet, index_sd_of, index_sd, year_effect_sd, Y);
    }
  }
}
model {
  target += log_density;
  // The Jacobians of the betas, of gamma, and of the radius and angle.
  target += nearly_linear_log_slope(beta_raw, beta, beta_limit);
  target += nearly_linear_log_slope(gamma_raw, toll, toll_limit) + sum(toll);
  if (noisy_f) {
    target += log(catch_sd[1]) + (rows(catch_sd) - 1) * log(cos(noise_angle[1]));
  }
  target += normal_lpdf(tail(effort, Y - 1) | head(effort, Y - 1), effort_sd);
  target += walks_log_density(selectivity_waves, change_scale, slow_roughness, selectivity_sd);
  survival_waves ~ std_normal();
  target += normal_lpdf(log_initial | initial_mean, initial_sd);
  log_zero_group_mortality ~ normal(log_mortality_mean[1], log_mortality_sd);
  log_juvenile_mortality ~ normal(log_mortality_mean[2], log_mortality_sd);
  temperature_effect ~ normal(0, temperature_sd);
  target += normal_lpdf(log_early_survival | 0, vague_sd);
  target += normal_lpdf(head(selectivity, n_free) | selectivity_mean, vague_sd);
  target += normal_lpdf(early_log_q | early_q_mean, vague_sd);
  target += normal_lpdf(index_log_q | index_q_mean, vague_sd);
}
