// Ohlberger, Rogers & Stenseth (2014): a life-cycle model from eggs to spawners.
//
// The model is the paper's; only its coordinates differ. Cohort sizes are the parameters, so each
// age is computed for all years at once, and the spawning errors and the surveys' year effects are
// integrated out here and drawn afterwards.
functions {
  #include functions/life_cycle.stan
}
data {
  int<lower=2> Y; // years
  int<lower=2> A; // ages, from 1
  int<lower=1, upper=A> R; // age at recruitment to the fishery
  int<lower=0, upper=1> plus_group;
  int<lower=0, upper=1> ricker;
  int<lower=0, upper=1> rising_limb;
  int<lower=0, upper=1> noisy_f;
  int<lower=0> n_beta;
  array[A] int<lower=0, upper=n_beta> beta_of_age; // 0: no density dependence
  int<lower=0, upper=1> n_gamma;
  array[A] int<lower=0, upper=1> cannibal;
  array[A] vector<lower=0>[Y] adult_mortality;
  array[A] vector<lower=0>[Y] spawning_weight; // kg times the share mature
  vector[3] log_per_spawner; // eggs, larvae and 0-group per kg, before any error
  real<lower=0> zero_group_years;
  int<lower=0, upper=2> n_temperature; // effects on larvae, then on eggs
  array[2] vector[Y] temperature;

  // Each series has a value for every year, which counts only where `seen` is 1.
  int<lower=0> n_landings_sd;
  array[A] int<lower=0, upper=n_landings_sd> landings_sd_of_age; // 0: no landings
  array[A] vector[Y] log_landings;
  array[A] vector[Y] landings_seen;
  int<lower=0> n_early;
  array[n_early] int<lower=1, upper=3> early_stage;
  array[n_early] vector[Y] log_early;
  array[n_early] vector[Y] early_seen;
  int<lower=0> n_fleets;
  int<lower=0> n_index_sd;
  int<lower=0> n_index; // one for each catchability: fleet, age and period
  array[n_index] int<lower=1, upper=n_fleets> index_fleet;
  array[n_index] int<lower=1, upper=A> index_age;
  array[n_index] int<lower=1, upper=n_index_sd> index_sd_of;
  vector[n_index] index_timing;
  array[n_index] vector[Y] log_index;
  array[n_index] vector[Y] index_seen;

  // Priors: uniform limits, and the means and SDs of normals.
  real<lower=0> sd_limit;
  real<lower=0> least_landings_sd;
  real<lower=0> beta_limit;
  real<lower=0> beta_unit; // a beta too small to matter; it scales the sampler, not the prior
  real<lower=0> gamma_limit;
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
  // Cosine waves: a random walk's terms are nearly independent in this orthogonal basis.
  matrix[Y, Y - 1] waves;
  vector[Y - 1] roughness = square(2 * sin(linspaced_vector(Y - 1, 1, Y - 1) * pi() / (2 * Y)));
  array[Y - 1] int year_of_recruitment;
  for (y in 1 : (Y - 1)) {
    year_of_recruitment[y] = min(y + R, Y);
  }
  for (y in 1 : Y) {
    for (k in 1 : (Y - 1)) {
      waves[y, k] = sqrt(2.0 / Y) * cos(pi() * k * (y - 0.5) / Y);
    }
  }
}
parameters {
  // About the log of each cohort's whole catch. The data pin that down whatever the level of F,
  // whereas its numbers would lie along a ridge with F.
  vector[A] first_cohorts;
  vector[Y - 1] cohort;
  real log_zero_group_mortality;
  vector[R > 1] log_juvenile_mortality;
  vector<lower=0, upper=gamma_limit>[n_gamma] gamma;
  vector[n_beta] beta_raw;
  vector[n_temperature] temperature_effect;
  // The log ratio of a cohort's catch at each age to that at the next, and last the oldest age's
  // log F. As in a VPA, the catches fix the ratios and leave only the last one loose.
  vector[A - R + 1] catch_curve;
  vector[Y - 1] effort_waves;
  array[noisy_f * (A - R + 1)] vector[Y] f_noise_raw;
  // Log catchabilities, less each series' mean residual.
  vector[n_early] early_offset;
  vector[n_index] index_offset;
  real<lower=0.001, upper=sd_limit> spawning_sd;
  real<lower=0.001, upper=sd_limit> zero_group_sd;
  real<lower=0.001, upper=sd_limit> effort_sd;
  // Noise in F and error in the landings explain the same residuals: a radius and an angle.
  vector<lower=0, upper=sd_limit - least_landings_sd>[max(n_landings_sd, noisy_f)] catch_sd;
  vector<lower=0.001, upper=pi() / 2>[noisy_f] noise_angle;
  vector<lower=0.001, upper=sd_limit>[n_early] early_sd;
  vector<lower=0.001, upper=sd_limit>[n_index_sd] index_sd;
  vector<lower=0.001, upper=sd_limit>[n_fleets] year_effect_sd;
}
transformed parameters {
  // The data fix the sum of the betas, which is a straight ridge only on a linear scale.
  vector[n_beta] beta = beta_limit * tanh(log1p_exp(beta_raw) * beta_unit / beta_limit);
  vector[n_landings_sd] landings_sd = least_landings_sd + head(catch_sd, n_landings_sd) * cos(sum(noise_angle));
  vector[noisy_f] f_noise_sd = head(catch_sd, noisy_f) .* sin(noise_angle);
  vector[Y] effort;
  vector[A - R + 1] selectivity; // log F in the first year
  vector[A] log_initial;
  array[A] vector[Y] log_numbers;
  array[A] vector[Y] z; // total mortality, without density dependence
  vector[Y] log_ssb;
  vector[n_early] early_log_q;
  vector[n_index] index_log_q;
  // Left here for the model block, because the terms arise along the way.
  real log_density = 0;
  {
    real juvenile_mortality = sum(exp(log_juvenile_mortality));
    real crowding = 0;
    vector[Y] ssb = rep_vector(0, Y);
    vector[Y] cannibals = rep_vector(0, Y);
    array[3] vector[Y] log_early_mean;

    // Each wave is scaled by about its posterior SD; an age's catch gives a precision of about 10.
    vector[Y - 1] wave_sd = inv_sqrt(roughness / square(effort_sd) + 10 * (A - R + 1));
    effort = waves * (wave_sd .* effort_waves);
    log_density += sum(log(wave_sd));

    // From the oldest age down: Pope's approximation, bent smoothly to stay under the prior's limit.
    real first_effort = effort[1];
    effort -= first_effort;
    for (i in 1 : (A - R + 1)) {
      int a = A - R + 2 - i;
      real log_f = catch_curve[a];
      if (i > 1) {
        real f = log1p(-exp(catch_curve[a]) * expm1(-exp(selectivity[a + 1] - first_effort)));
        log_f = log(f);
        log_density += log(-expm1(-f)) - log_f;
      }
      real room = (log_f_limit - first_effort - log_f) / 0.15;
      selectivity[a] = log_f_limit - 0.15 * log1p_exp(room);
      log_density += log_inv_logit(room);
    }

    array[A - R + 1] vector[Y] caught = share_to_be_caught(selectivity, effort, adult_mortality[R : A]);
    vector[Y - 1] log_recruits = cohort - log(caught[1][year_of_recruitment]);
    for (a in 1 : A) {
      log_initial[a] = first_cohorts[a] - log(caught[max(a - R, 0) + 1][max(R - a, 0) + 1]);
    }

    // Undo juvenile survival approximately, by the first terms of 1 / (1 - w).
    for (a in 1 : (R - 1)) {
      if (beta_of_age[a]) {
        crowding += beta[beta_of_age[a]] * exp((R - a) * juvenile_mortality);
      }
    }
    vector[Y - 1] w = (ricker ? 0.5 : 1.0) * crowding * exp(log_recruits);
    vector[Y - 1] series = 1 + w .* (1 + w .* (1 + w));
    log_numbers[1] = append_row(log_initial[1], log_recruits + (R - 1) * juvenile_mortality + log(series));
    log_density += sum(log1p(w .* (1 + w .* (2 + 3 * w)) ./ series));

    for (a in 1 : A) {
      if (a < R) {
        z[a] = rep_vector(juvenile_mortality, Y);
      } else {
        int pools = plus_group && a == A;
        int k = landings_sd_of_age[a];
        vector[Y] log_f = selectivity[a - R + 1] + effort;
        if (noisy_f) {
          real variance = k ? square(landings_sd[max(k, 1)]) : 1.0;
          vector[Y] about = log_numbers[a];
          if (pools) {
            about = with_own_survivors(about, exp(log_f) + adult_mortality[a]);
          }
          array[2] vector[Y] given = noise_given_catch(about, log_f, adult_mortality[a],
                                                       log_landings[a] + variance / 2,
                                                       landings_seen[a] / (variance + 0.002), // allows for curvature
                                                       f_noise_sd[1]);
          vector[Y] noise = given[1] + given[2] .* f_noise_raw[a - R + 1];
          log_density += normal_lpdf(noise | 0, f_noise_sd[1]) + sum(log(given[2]));
          log_f += noise;
        }
        z[a] = exp(log_f) + adult_mortality[a];
        if (pools) {
          log_numbers[a] = with_own_survivors(log_numbers[a], z[a]);
        }
        if (k) {
          vector[Y] error = log_landings[a] + square(landings_sd[k]) / 2 - log_catch(log_numbers[a], log_f, z[a]);
          log_density += -0.5 * dot_self(landings_seen[a] .* error) / square(landings_sd[k])
                         - sum(landings_seen[a]) * log(landings_sd[k]);
        }
      }
      if (a < A) {
        vector[Y] log_survivors = log_numbers[a] - z[a];
        if (beta_of_age[a]) {
          vector[Y] log_share = log_crowding_survival(log_numbers[a], beta[beta_of_age[a]], ricker);
          log_survivors += log_share;
          if (ricker && rising_limb) {
            // Past the peak at beta N = 1, a second cohort size gives the same survivors.
            log_density += sum(log_inv_logit((1 + log_share) / 0.1));
          }
        }
        log_numbers[a + 1] = append_row(log_initial[a + 1], head(log_survivors, Y - 1));
      }
      vector[Y] numbers = exp(log_numbers[a]);
      ssb += numbers .* spawning_weight[a];
      if (cannibal[a]) {
        cannibals += numbers;
      }
    }
    log_ssb = log(ssb);

    // Eggs to age 1. The early indices and next year's age 1 all observe the spawning error.
    for (stage in 1 : 3) {
      log_early_mean[stage] = log_ssb + log_per_spawner[stage];
      for (t in 1 : n_temperature) {
        if (stage + t >= 4) {
          log_early_mean[stage] += temperature_effect[t] * temperature[t];
        }
      }
    }
    vector[Y - 1] cap = log1p(sum(gamma) * head(cannibals, Y - 1));
    vector[Y - 1] both_errors = tail(log_numbers[1], Y - 1) - head(log_early_mean[3], Y - 1) + cap
                                + zero_group_years * exp(log_zero_group_mortality);
    vector[Y] precision = append_row(rep_vector(inv_square(zero_group_sd), Y - 1), 0);
    vector[Y] score = append_row(both_errors / square(zero_group_sd), 0);
    log_density += normal_lpdf(both_errors | 0, zero_group_sd);
    for (s in 1 : n_early) {
      vector[Y] error = log_early[s] - log_early_mean[early_stage[s]];
      early_log_q[s] = dot_product(early_seen[s], error) / sum(early_seen[s]) + early_offset[s];
      error = early_seen[s] .* (error - early_log_q[s]);
      precision += early_seen[s] / square(early_sd[s]);
      score += error / square(early_sd[s]);
      log_density += -0.5 * dot_self(error) / square(early_sd[s]) - sum(early_seen[s]) * log(early_sd[s]);
    }
    log_density += shared_effect_log_marginal(precision, score, spawning_sd);
    // The 0-group error may not exceed the cap: the chance of that, over the normalising term.
    vector[Y - 1] total = head(precision, Y - 1) + inv_square(spawning_sd);
    log_density += std_normal_lcdf((cap - both_errors + head(score, Y - 1) ./ total) .* sqrt(total) | )
                   - std_normal_lcdf(cap / zero_group_sd | );

    // Surveys.
    for (fleet in 1 : n_fleets) {
      vector[Y] fleet_precision = rep_vector(0, Y);
      vector[Y] fleet_score = rep_vector(0, Y);
      for (s in 1 : n_index) {
        if (index_fleet[s] == fleet) {
          real sd = index_sd[index_sd_of[s]];
          vector[Y] error = log_index[s] - log_numbers[index_age[s]] + index_timing[s] * z[index_age[s]];
          index_log_q[s] = dot_product(index_seen[s], error) / sum(index_seen[s]) + index_offset[s];
          error = index_seen[s] .* (error - index_log_q[s]);
          fleet_precision += index_seen[s] / square(sd);
          fleet_score += error / square(sd);
          log_density += -0.5 * dot_self(error) / square(sd) - sum(index_seen[s]) * log(sd);
        }
      }
      log_density += shared_effect_log_marginal(fleet_precision, fleet_score, year_effect_sd[fleet]);
    }
  }
}
model {
  target += log_density;
  target += sum(log_inv_logit(beta_raw) + log1m(square(beta / beta_limit)));
  if (noisy_f) {
    target += log(catch_sd[1]) + (rows(catch_sd) - 1) * log(cos(noise_angle[1]));
  }
  target += normal_lpdf(tail(effort, Y - 1) | head(effort, Y - 1), effort_sd);
  target += normal_lpdf(log_initial | initial_mean, initial_sd);
  log_zero_group_mortality ~ normal(log_mortality_mean[1], log_mortality_sd);
  log_juvenile_mortality ~ normal(log_mortality_mean[2], log_mortality_sd);
  temperature_effect ~ normal(0, temperature_sd);
  target += normal_lpdf(selectivity | selectivity_mean, vague_sd);
  target += normal_lpdf(early_log_q | early_q_mean, vague_sd);
  target += normal_lpdf(index_log_q | index_q_mean, vague_sd);
}
