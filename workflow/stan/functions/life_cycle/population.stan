// The life cycle's equations. Each vector runs over years, and each array over ages from 1.
// Abundances are in billions.

/** Log survival from density dependence alone: Beverton-Holt, or Ricker. */
vector log_crowding_survival(vector log_numbers, real beta, int ricker) {
  if (ricker) {
    return -beta * exp(log_numbers);
  }
  return -log1p(beta * exp(log_numbers));
}

/** Log F: selectivity, effort, and any random walk in the youngest fished ages' selectivity. The ages
    below R are not fished, and their values are not used. */
array[] vector log_fishing(int R, vector selectivity, vector effort, matrix waves, vector scale, array[] vector heights) {
  array[R - 1 + rows(selectivity)] vector[rows(effort)] log_f = rep_array(rep_vector(0, rows(effort)), R - 1 + rows(selectivity));
  for (i in 1 : rows(selectivity)) {
    log_f[R + i - 1] = selectivity[i] + effort;
    if (i <= size(heights)) {
      log_f[R + i - 1] += waves * (scale .* heights[i]);
    }
  }
  return log_f;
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
