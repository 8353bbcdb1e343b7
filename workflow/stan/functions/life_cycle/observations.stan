// The likelihood. A series has a value for every year, which counts only where `seen` is 1.

/** Independent normal errors, where seen. */
real errors_log_density(vector error, vector seen, real sd) {
  return -0.5 * dot_self(seen .* error) / square(sd) - sum(seen) * log(sd);
}

/** The mean where seen. */
real seen_mean(vector error, vector seen) {
  return dot_product(seen, error) / sum(seen);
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

/** Log numbers of these ages together, when this share of the year has passed. */
vector log_surveyed(array[] vector log_numbers, array[] vector z, int first, int last, real timing) {
  vector[rows(z[1])] logs = log_numbers[first] - timing * z[first];
  for (a in (first + 1) : last) {
    logs = log(exp(logs) + exp(log_numbers[a] - timing * z[a]));
  }
  return logs;
}

/** Survey errors, each of its own SD, around a year effect for each fleet. */
real surveys_log_density(array[] vector error, array[] vector seen, array[] int fleet,
                         array[] int sd_of, vector sd, vector year_effect_sd, int Y) {
  real total = 0;
  for (f in 1 : rows(year_effect_sd)) {
    vector[Y] precision = rep_vector(0, Y);
    vector[Y] score = rep_vector(0, Y);
    for (s in 1 : size(fleet)) {
      if (fleet[s] == f) {
        vector[Y] own = seen[s] .* error[s];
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

/** Eggs to age 1. The early indices and next year's age 1 all observe the spawning error, and age 1
    has the 0-group's error too. If `capped`, that error may not exceed `cap`. */
real early_life_log_density(vector both_errors, array[] vector error, array[] vector seen, vector sd,
                            real spawning_sd, real zero_group_sd, int capped, vector cap) {
  int n = rows(both_errors);
  vector[n + 1] precision = append_row(rep_vector(inv_square(zero_group_sd), n), 0);
  vector[n + 1] score = append_row(both_errors / square(zero_group_sd), 0);
  real total = normal_lpdf(both_errors | 0, zero_group_sd);
  for (s in 1 : rows(sd)) {
    precision += seen[s] / square(sd[s]);
    score += seen[s] .* error[s] / square(sd[s]);
    total += errors_log_density(error[s], seen[s], sd[s]);
  }
  total += shared_effect_log_marginal(precision, score, spawning_sd);
  if (capped) {
    // The chance of keeping under the cap, over the truncated normal's normalising term.
    vector[n] given = head(precision, n) + inv_square(spawning_sd);
    total += std_normal_lcdf((cap - both_errors + head(score, n) ./ given) .* sqrt(given) | )
             - std_normal_lcdf(cap / zero_group_sd | );
  }
  return total;
}

/** Past the Ricker curve's peak, at a log survival of -1, a second cohort size gives the same
    survivors. This fades the posterior out there, over a tenth of the way to the peak. */
real rising_limb_log_density(vector log_survival) {
  real fade = 0.1;
  return sum(log_inv_logit((1 + log_survival) / fade));
}
