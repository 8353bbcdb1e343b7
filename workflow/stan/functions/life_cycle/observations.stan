// The likelihood. A series has a value for every year, which counts only where `seen` is 1.

/** Independent normal errors, where seen. */
real errors_log_density(vector error, vector seen, real sd) {
  return -0.5 * dot_self(seen .* error) / square(sd) - sum(seen) * log(sd);
}

/** What a shared N(0, sd) effect adds to the log density of independent errors, once it is
    integrated out. Over a year's errors, `precision` sums 1 / variance and `score` error / variance. */
real shared_effect_log_marginal(vector precision, vector score, real sd) {
  vector[rows(score)] total = precision + inv_square(sd);
  return 0.5 * sum(square(score) ./ total - log(total)) - rows(score) * log(sd);
}

/** Lognormal landings whose mean is Baranov's catch. Those of `last_age` hold any older fish too. */
real landings_log_density(array[] vector log_landings, array[] vector seen, array[] int sd_of_age,
                          vector sd, int last_age, array[] vector log_numbers,
                          array[] vector log_f, array[] vector z) {
  real total = 0;
  for (a in 1 : last_age) {
    if (sd_of_age[a]) {
      vector[rows(z[a])] expected = log_catch(log_numbers[a], log_f[a], z[a]);
      if (a == last_age) {
        for (older in (a + 1) : size(z)) {
          expected = log(exp(expected) + exp(log_catch(log_numbers[older], log_f[older], z[older])));
        }
      }
      total += errors_log_density(log_landings[a] + square(sd[sd_of_age[a]]) / 2 - expected,
                                  seen[a], sd[sd_of_age[a]]);
    }
  }
  return total;
}

/** The log of each index over the fish that it counts: those of its ages, at its time of year. */
array[] vector survey_log_ratios(array[] vector log_index, array[] vector log_numbers, array[] vector z,
                                 array[] int first_age, array[] int last_age, vector timing) {
  array[rows(timing)] vector[rows(z[1])] ratios;
  for (s in 1 : rows(timing)) {
    vector[rows(z[1])] counted = log_numbers[first_age[s]] - timing[s] * z[first_age[s]];
    for (a in (first_age[s] + 1) : last_age[s]) {
      counted = log(exp(counted) + exp(log_numbers[a] - timing[s] * z[a]));
    }
    ratios[s] = log_index[s] - counted;
  }
  return ratios;
}

/** Those ratios vary about catchability by a year effect for each fleet, and an error of their own. */
real surveys_log_density(array[] vector log_index, array[] vector log_numbers, array[] vector z, array[] int first_age,
                         array[] int last_age, vector timing, vector log_q, array[] vector seen, array[] int fleet,
                         array[] int sd_of, vector sd, vector year_effect_sd) {
  if (size(fleet) == 0) {
    return 0;
  }
  int Y = rows(z[1]);
  array[size(fleet)] vector[Y] log_ratio = survey_log_ratios(log_index, log_numbers, z, first_age, last_age, timing);
  real total = 0;
  for (f in 1 : rows(year_effect_sd)) {
    vector[Y] precision = rep_vector(0, Y);
    vector[Y] score = rep_vector(0, Y);
    for (s in 1 : size(fleet)) {
      if (fleet[s] == f) {
        vector[Y] own = seen[s] .* (log_ratio[s] - log_q[s]);
        real weight = inv_square(sd[sd_of[s]]);
        precision += seen[s] * weight;
        score += own * weight;
        total += -0.5 * dot_self(own) * weight - sum(seen[s]) * log(sd[sd_of[s]]);
      }
    }
    total += shared_effect_log_marginal(precision, score, year_effect_sd[f]);
  }
  return total;
}

/** The biomass that is left when a share `timing` of the year has passed. */
vector log_stock_biomass(array[] vector log_numbers, array[] vector z, array[] vector weight, real timing) {
  vector[rows(z[1])] biomass = rep_vector(0, rows(z[1]));
  for (a in 1 : size(z)) {
    biomass += exp(log_numbers[a] - timing * z[a]) .* weight[a];
  }
  return log(biomass);
}

/** Ratios that vary about a log catchability, which has a flat prior and is integrated out. */
real any_scale_log_density(vector log_ratio, vector seen, real sd) {
  return errors_log_density(log_ratio - dot_product(log_ratio, seen) / sum(seen), seen, sd) + log(sd);
}

/** Indices without ages, each proportional to the spawning biomass or to that of all fished ages. */
real biomass_surveys_log_density(array[] vector log_index, array[] vector seen, vector sd, array[] int of_spawners,
                                 vector timing, vector log_ssb, array[] vector log_numbers, array[] vector z,
                                 array[] vector weight) {
  real total = 0;
  for (s in 1 : rows(sd)) {
    vector[rows(log_ssb)] weighed = log_ssb;
    if (!of_spawners[s]) {
      weighed = log_stock_biomass(log_numbers, z, weight, timing[s]);
    }
    total += any_scale_log_density(log_index[s] - weighed, seen[s], sd[s]);
  }
  return total;
}

/** The log of each early index over what the spawners and temperature predict for its stage. */
array[] vector early_log_ratios(array[] vector log_index, array[] int stage, vector log_ssb, vector log_per_spawner,
                                vector temperature_effect, array[] vector temperature) {
  array[size(stage)] vector[rows(log_ssb)] ratios;
  for (s in 1 : size(stage)) {
    ratios[s] = log_index[s] - log_early_mean(stage[s], log_ssb, log_per_spawner, temperature_effect, temperature);
  }
  return ratios;
}

/** Eggs to age 1. The early indices and next year's age 1 all observe the spawning error, and age 1
    has the 0-group's error too. If `capped`, that error may not exceed `cap`. With no `spawning_sd`,
    the two errors are one. */
real early_life_log_density(vector both_errors, array[] vector log_index, array[] int stage, vector log_ssb,
                            vector log_per_spawner, vector temperature_effect, array[] vector temperature, vector log_q,
                            array[] vector seen, vector sd, vector spawning_sd, real zero_group_sd, int capped,
                            vector cap) {
  real total = normal_lpdf(both_errors | 0, zero_group_sd);
  if (rows(spawning_sd) == 0) {
    return total;
  }
  int n = rows(both_errors);
  vector[n + 1] precision = append_row(rep_vector(inv_square(zero_group_sd), n), 0);
  vector[n + 1] score = append_row(both_errors / square(zero_group_sd), 0);
  for (s in 1 : rows(sd)) {
    vector[n + 1] error = log_index[s] - log_early_mean(stage[s], log_ssb, log_per_spawner, temperature_effect, temperature)
                          - log_q[s];
    precision += seen[s] / square(sd[s]);
    score += seen[s] .* error / square(sd[s]);
    total += errors_log_density(error, seen[s], sd[s]);
  }
  total += shared_effect_log_marginal(precision, score, spawning_sd[1]);
  if (capped) {
    // The chance of keeping under the cap, over the truncated normal's normalising term.
    vector[n] given = head(precision, n) + inv_square(spawning_sd[1]);
    total += std_normal_lcdf((cap - both_errors + head(score, n) ./ given) .* sqrt(given) | )
             - std_normal_lcdf(cap / zero_group_sd | );
  }
  return total;
}

/** Past the Ricker curve's peak, at a log survival of -1, a second cohort size gives the same
    survivors. If `held`, this fades the posterior out there, over a tenth of the way to the peak. */
real rising_limb_log_density(array[] vector log_numbers, vector beta, array[] int beta_of_age, int held) {
  real fade = 0.1;
  real total = 0;
  for (a in 1 : (size(log_numbers) - 1)) {
    if (held && beta_of_age[a]) {
      total += sum(log_inv_logit((1 + log_crowding_survival(log_numbers[a], beta[beta_of_age[a]], 1)) / fade));
    }
  }
  return total;
}
