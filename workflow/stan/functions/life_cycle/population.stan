// The life cycle's equations. Each vector runs over years, and each array over ages from 1.
// Abundances are in billions.

/** Log survival from density dependence alone: Beverton-Holt, or Ricker. */
vector log_crowding_survival(vector log_numbers, real beta, int ricker) {
  if (ricker) {
    return -beta * exp(log_numbers);
  }
  return -log1p(beta * exp(log_numbers));
}

/** Log F: selectivity, effort, and any change in the youngest fished ages' selectivity. The ages below
    R are not fished, and their values are not used. */
array[] vector log_fishing(int R, vector selectivity, vector effort, array[] vector change) {
  array[R - 1 + rows(selectivity)] vector[rows(effort)] log_f = rep_array(rep_vector(0, rows(effort)), R - 1 + rows(selectivity));
  for (i in 1 : rows(selectivity)) {
    log_f[R + i - 1] = selectivity[i] + effort;
    if (i <= size(change)) {
      log_f[R + i - 1] += change[i];
    }
  }
  return log_f;
}

/** The same with noise at each fished age, if there is any. */
array[] vector with_noise(array[] vector log_f, int R, array[] vector noise) {
  array[size(log_f)] vector[rows(log_f[1])] noisy = log_f;
  for (i in 1 : size(noise)) {
    noisy[R + i - 1] += noise[i];
  }
  return noisy;
}

/** Total mortality, without density dependence. The ages below R share one rate. */
array[] vector total_mortality(int R, real juvenile_mortality, array[] vector log_f, array[] vector m) {
  array[size(m)] vector[rows(m[1])] z;
  for (a in 1 : size(m)) {
    z[a] = a < R ? rep_vector(juvenile_mortality, rows(m[1])) : exp(log_f[a]) + m[a];
  }
  return z;
}

/** Random walks that have only their `count` slowest waves, and steps of this SD. */
real smooth_walks_log_density(array[] vector walks, int count, real step_sd) {
  real total = 0;
  for (i in 1 : size(walks)) {
    int steps = rows(walks[i]) - 1;
    total += -0.5 * dot_self(tail(walks[i], steps) - head(walks[i], steps)) / square(step_sd) - count * log(step_sd);
  }
  return total;
}

/** Keeps log F at the `last` place near that of the age before. An SD of 0 leaves it free. */
real tie_log_density(vector selectivity, int last, real sd) {
  if (sd == 0 || last == 1) {
    return 0;
  }
  return -0.5 * square((selectivity[last] - selectivity[last - 1]) / sd);
}

/** Independent normal noise at each age, if there is any. */
real noise_log_density(array[] vector noise, vector sd) {
  real total = 0;
  for (i in 1 : size(noise)) {
    total += normal_lpdf(noise[i] | 0, sd[1]);
  }
  return total;
}

/** What is added to log survival: a change that the fished ages share, and any of an age's own. */
array[] vector process_error(int A, int R, vector shared, array[] vector own) {
  array[A] vector[rows(shared)] error = rep_array(rep_vector(0, rows(shared)), A);
  for (a in R : A) {
    error[a] = shared;
    if (a - R < size(own)) {
      error[a] += own[a - R + 1];
    }
  }
  return error;
}

/** Baranov's catch equation. */
vector log_catch(vector log_numbers, vector log_f, vector z) {
  return log_numbers + log_f + log((1 - exp(-z)) ./ z);
}

/** The oldest age when it also keeps its own survivors. */
vector with_own_survivors(vector log_arrivals, vector log_survival) {
  vector[rows(log_arrivals)] numbers = exp(log_arrivals);
  vector[rows(numbers)] survival = exp(log_survival);
  for (y in 2 : rows(numbers)) {
    numbers[y] += numbers[y - 1] * survival[y - 1];
  }
  return log(numbers);
}

/** Log numbers at the next age: those given for the first year, and then this age's survivors.
    `crowded` is the age's place among the betas, or 0. */
vector log_next_age(vector log_numbers, real log_first, vector log_survival, vector beta, int crowded, int ricker) {
  vector[rows(log_numbers)] survivors = log_numbers + log_survival;
  if (crowded) {
    survivors += log_crowding_survival(log_numbers, beta[crowded], ricker);
  }
  return append_row(log_first, head(survivors, rows(survivors) - 1));
}

/** Log numbers at every age, from those in the first year and those at age 1 in later years. */
array[] vector log_numbers_at_age(vector log_initial, vector log_age_one, array[] vector z, array[] vector process,
                                  vector beta, array[] int beta_of_age, int ricker, int plus_group) {
  int A = size(z);
  array[A] vector[rows(z[1])] logs;
  logs[1] = append_row(log_initial[1], log_age_one);
  for (a in 1 : A) {
    vector[rows(z[1])] log_survival = process[a] - z[a];
    if (a < A) {
      logs[a + 1] = log_next_age(logs[a], log_initial[a + 1], log_survival, beta, beta_of_age[a], ricker);
    } else if (plus_group) {
      logs[a] = with_own_survivors(logs[a], log_survival);
    }
  }
  return logs;
}

/** The same where survival falls with the numbers of older fish. Ages then depend on each other, so
    this goes year by year. */
array[] vector log_numbers_under_cannibals(vector log_initial, vector log_age_one, array[] vector z, array[] vector process,
                                           vector beta, array[] int beta_of_age, matrix eaten_by, int plus_group) {
  int A = size(z);
  int Y = rows(z[1]);
  vector[A] by_age = rep_vector(0, A);
  matrix[Y, A] log_survival;
  for (a in 1 : A) {
    log_survival[ : , a] = process[a] - z[a];
    if (beta_of_age[a]) {
      by_age[a] = beta[beta_of_age[a]];
    }
  }
  matrix[A, Y] by_year;
  vector[A] now = log_initial;
  by_year[ : , 1] = now;
  for (y in 2 : Y) {
    vector[A] survivors = now + log_survival[y - 1]' - log1p(by_age .* (eaten_by * exp(now)));
    now = append_row(log_age_one[y - 1], head(survivors, A - 1));
    if (plus_group) {
      now[A] = log_sum_exp(survivors[A - 1], survivors[A]);
    }
    by_year[ : , y] = now;
  }
  array[A] vector[Y] logs;
  for (a in 1 : A) {
    logs[a] = by_year[a]';
  }
  return logs;
}

/** Log spawning biomass. From `first_fished` on, a share of the year's F comes before spawning. */
vector log_spawning_biomass(array[] vector log_numbers, array[] vector weight, array[] vector log_f,
                            array[] vector f_before, int first_fished) {
  vector[rows(weight[1])] biomass = rep_vector(0, rows(weight[1]));
  for (a in 1 : size(weight)) {
    if (a >= first_fished) {
      biomass += exp(log_numbers[a] - f_before[a] .* exp(log_f[a])) .* weight[a];
    } else {
      biomass += exp(log_numbers[a]) .* weight[a];
    }
  }
  return log(biomass);
}

/** What the cannibals take of the 0-group's log survival, in every year but the last. */
vector cannibals_toll(real gamma, array[] vector log_numbers, array[] int cannibal) {
  int Y = rows(log_numbers[1]);
  vector[Y] cannibals = rep_vector(0, Y);
  for (a in 1 : size(cannibal)) {
    if (cannibal[a]) {
      cannibals += exp(log_numbers[a]);
    }
  }
  return log1p(gamma * head(cannibals, Y - 1));
}

/** Log eggs, larvae or 0-group (stage 1, 2 or 3), before any error. The first effect of
    temperature is on larval survival, and the second on that of eggs. */
vector log_early_mean(int stage, vector log_ssb, vector log_per_spawner, vector temperature_effect,
                      array[] vector temperature) {
  vector[rows(log_ssb)] logs = log_ssb + log_per_spawner[stage];
  for (t in 1 : rows(temperature_effect)) {
    if (stage + t >= 4) {
      logs += temperature_effect[t] * temperature[t];
    }
  }
  return logs;
}

/** Beverton-Holt survival of the young against their spawners, which is 1 at the mean log biomass.
    At a saturation of 0 recruits are proportional to spawners, and at 1 they are constant. */
vector log_spawner_survival(vector log_ssb, real saturation) {
  return -log(1 - saturation + saturation * exp(log_ssb - mean(log_ssb)));
}

/** How far log numbers at age 1 lie from what the spawners predict. Survival to that age is fixed, with
    `fixed_deaths`, or else estimated. If `crowded`, it also falls with the numbers that settle, by the last beta. */
vector age_one_errors(vector log_age_one, vector toll, vector log_ssb, vector log_per_spawner, vector temperature_effect,
                      array[] vector temperature, real fixed_deaths, vector log_survival, vector saturation,
                      vector beta, int crowded) {
  vector[rows(log_ssb)] log_expected = log_early_mean(3, log_ssb, log_per_spawner, temperature_effect, temperature);
  if (rows(log_survival)) {
    log_expected += log_survival[1] + log_spawner_survival(log_ssb, saturation[1]);
  } else {
    log_expected -= fixed_deaths;
  }
  vector[rows(toll)] errors = log_age_one + toll - head(log_expected, rows(toll));
  if (crowded) {
    errors += log1p(beta[rows(beta)] * exp(log_age_one));
  }
  return errors;
}

/** If `crowded`, the log Jacobian from the numbers that settle to those errors. */
real settlers_log_slope(vector log_age_one, vector beta, int crowded) {
  if (!crowded) {
    return 0;
  }
  vector[rows(log_age_one)] crowd = beta[rows(beta)] * exp(log_age_one);
  return sum(log1p(crowd ./ (1 + crowd)));
}
