// Ohlberger, Rogers & Stenseth (2014): a life-cycle model from eggs to spawners.
//
// The paper does not number its equations. Here they are counted in the order in which they appear:
//   1 SSB    2 eggs    3 larvae    4 0-group    5 age 1    6 ages 2 to R    7 fished ages
//   8 F    9 effort    10 catch    11 landings    12 survey indices    13 early indices
// The spawning errors and the surveys' year effects are integrated out here, and drawn afterwards.
// The files under coordinates/ only choose how the sampler moves. They leave the posterior as it is.
functions {
  #include functions/life_cycle/population.stan
  #include functions/life_cycle/observations.stan
  #include coordinates/life_cycle/waves.stan
  #include coordinates/life_cycle/functions.stan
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
  real<lower=0> tie_sd; // of that age's log F about the age before's; 0 leaves it free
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
  int<lower=0, upper=1> zero_group_crowding; // a rival model, in which the last beta is the 0-group's
  int<lower=0, upper=1> juvenile_cannibalism; // another, in which the betas multiply older fish
  matrix[A, A] eaten_by; // by prey and cannibal, for that model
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
  int<lower=0> n_biomass; // indices without ages
  array[n_biomass] int<lower=0, upper=1> of_spawners; // or else of all fished ages
  vector[n_biomass] biomass_timing;
  array[A] vector<lower=0>[Y] stock_weight; // kg
  array[n_biomass] vector[Y] log_biomass_index;
  array[n_biomass] vector[Y] biomass_seen;

  // Priors: uniform limits, and the means and SDs of normals.
  real<lower=0> sd_limit;
  real<lower=0> least_landings_sd;
  real<lower=0> least_index_sd;
  real<lower=0> least_zero_group_sd;
  real<lower=0> beta_limit;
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
  #include coordinates/life_cycle/data.stan
}
transformed data {
  real least_sd = 0.001;
  int n_fished = A - R + 1;
  int n_free = flat_from - R + 1; // ages with a selectivity of their own
  #include coordinates/life_cycle/constants.stan
}
parameters {
  vector[fixed_early_life] log_zero_group_mortality;
  vector<lower=0, upper=1>[1 - fixed_early_life] saturation;
  vector[n_juvenile_mortality] log_juvenile_mortality;
  vector[n_temperature] temperature_effect;
  vector<lower=least_sd, upper=sd_limit>[n_spawning_sd] spawning_sd;
  real<lower=least_zero_group_sd, upper=sd_limit> zero_group_sd;
  real<lower=least_sd, upper=sd_limit> effort_sd;
  vector<lower=least_sd, upper=sd_limit>[n_own > 0] own_survival_sd;
  vector<lower=least_sd, upper=sd_limit>[n_early] early_sd;
  vector<lower=least_index_sd, upper=sd_limit>[n_index_sd] index_sd;
  vector<lower=least_sd, upper=sd_limit>[n_fleets] year_effect_sd;
  #include coordinates/life_cycle/parameters.stan
  vector<lower=least_index_sd, upper=sd_limit>[n_biomass] biomass_sd;
}
transformed parameters {
  // The model's other unknowns, which the coordinates hand back.
  real juvenile_mortality = sum(exp(log_juvenile_mortality));
  vector[n_gamma] gamma;
  vector[n_beta] beta;
  vector[A] log_initial; // numbers in the first year
  vector[Y - 1] log_age_one; // and in the later ones
  vector[n_fished] selectivity; // log F in the first year
  vector[Y] effort;
  array[n_changing] vector[Y] selectivity_change;
  array[noisy_f * n_fished] vector[Y] f_noise;
  vector[Y] survival_change;
  array[n_own] vector[Y] own_survival_change;
  vector[n_landings_sd] landings_sd;
  vector[noisy_f] f_noise_sd;
  real log_jacobian;
  {
    #include coordinates/life_cycle/quantities.stan
  }

  // Eqn 8, eqns 6 and 7, and eqn 1.
  array[A] vector[Y] log_f = log_fishing(R, selectivity, effort, selectivity_change);
  if (noisy_f) {
    log_f = with_noise(log_f, R, f_noise);
  }
  array[A] vector[Y] z = total_mortality(R, juvenile_mortality, log_f, adult_mortality);
  array[A] vector[Y] log_numbers;
  {
    array[A] vector[Y] process = process_error(A, R, survival_change, own_survival_change);
    if (juvenile_cannibalism) {
      log_numbers = log_numbers_under_cannibals(log_initial, log_age_one, z, process, beta, beta_of_age, eaten_by, plus_group);
    } else {
      log_numbers = log_numbers_at_age(log_initial, log_age_one, z, process, beta, beta_of_age, ricker, plus_group);
    }
  }
  vector[Y] log_ssb = log_spawning_biomass(log_numbers, spawning_weight, log_f, f_before_spawning, fished_first ? R : A + 1);

  vector[1 - fixed_early_life] log_early_survival;
  vector[n_early] early_log_q;
  vector[n_index] index_log_q;
  #include coordinates/life_cycle/levels.stan
}
model {
  vector[Y - 1] toll = cannibals_toll(sum(gamma), log_numbers, cannibal);
  vector[Y - 1] errors = age_one_errors(log_age_one, toll, log_ssb, log_per_spawner, temperature_effect, temperature,
                                        zero_group_years * sum(exp(log_zero_group_mortality)), log_early_survival,
                                        saturation, beta, zero_group_crowding);
  target += early_life_log_density(errors, log_early, early_stage, log_ssb, log_per_spawner, temperature_effect, temperature,
                                   early_log_q, early_seen, early_sd, spawning_sd, zero_group_sd, fixed_early_life,
                                   toll); // eqns 2 to 5 and 13
  target += normal_lpdf(tail(effort, Y - 1) | head(effort, Y - 1), effort_sd); // eqn 9
  target += landings_log_density(log_landings, landings_seen, landings_sd_of_age, landings_sd, last_landed,
                                 log_numbers, log_f, z); // eqns 10 and 11
  target += surveys_log_density(log_index, log_numbers, z, index_age, index_last_age, index_timing, index_log_q,
                                index_seen, index_fleet, index_sd_of, index_sd, year_effect_sd); // eqn 12

  // Beyond the paper's main model. Each is zero where its option is off.
  target += biomass_surveys_log_density(log_biomass_index, biomass_seen, biomass_sd, of_spawners, biomass_timing,
                                        log_ssb, log_numbers, z, stock_weight);
  target += tie_log_density(selectivity, n_free, tie_sd);
  target += noise_log_density(f_noise, f_noise_sd);
  target += smooth_walks_log_density(selectivity_change, n_changes, selectivity_sd);
  target += smooth_walks_log_density(rep_array(survival_change, survival_sd > 0), n_changes, survival_sd);
  target += smooth_walks_log_density(own_survival_change, n_changes, sum(own_survival_sd));
  target += rising_limb_log_density(log_numbers, beta, beta_of_age, ricker && rising_limb && !juvenile_cannibalism);
  target += settlers_log_slope(log_age_one, beta, zero_group_crowding);

  // Priors. Gamma, the betas and the SDs are uniform.
  target += normal_lpdf(log_initial | initial_mean, initial_sd);
  target += normal_lpdf(log_zero_group_mortality | log_mortality_mean[1], log_mortality_sd);
  target += normal_lpdf(log_juvenile_mortality | log_mortality_mean[2], log_mortality_sd);
  target += normal_lpdf(temperature_effect | 0, temperature_sd);
  target += normal_lpdf(log_early_survival | 0, vague_sd);
  target += normal_lpdf(head(selectivity, n_free) | selectivity_mean, vague_sd);
  target += normal_lpdf(early_log_q | early_q_mean, vague_sd);
  target += normal_lpdf(index_log_q | index_q_mean, vague_sd);

  target += log_jacobian;
}
