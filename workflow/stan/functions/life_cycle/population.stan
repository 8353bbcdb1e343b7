// The life cycle's equations. Each vector runs over years, and each array over ages from 1.
// Abundances are in billions.

/** Log survival from density dependence alone: Beverton-Holt, or Ricker. */
vector log_crowding_survival(vector log_numbers, real beta, int ricker) {
  if (ricker) {
    return -beta * exp(log_numbers);
  }
  return -log1p(beta * exp(log_numbers));
}

/** Baranov's catch equation. */
vector log_catch(vector log_numbers, vector log_f, vector z) {
  return log_numbers + log_f + log((1 - exp(-z)) ./ z);
}

/** The oldest age when it also keeps its own survivors. */
vector with_own_survivors(vector log_arrivals, vector z) {
  vector[rows(z)] numbers = exp(log_arrivals);
  vector[rows(z)] survival = exp(-z);
  for (y in 2 : rows(z)) {
    numbers[y] += numbers[y - 1] * survival[y - 1];
  }
  return log(numbers);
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
