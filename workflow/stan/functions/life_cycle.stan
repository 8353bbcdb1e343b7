// Each vector runs over years. Abundances are in billions, on the log scale.

// Log survival from density dependence alone: Beverton-Holt, or Ricker.
vector log_crowding_survival(vector log_numbers, real beta, int ricker) {
  if (ricker) {
    return -beta * exp(log_numbers);
  }
  return -log1p(beta * exp(log_numbers));
}

// Baranov's catch equation.
vector log_catch(vector log_numbers, vector log_f, vector z) {
  return log_numbers + log_f + log((1 - exp(-z)) ./ z);
}

// By age, the share of a cohort that will be caught from then until the last year.
array[] vector share_to_be_caught(vector selectivity, vector effort, array[] vector m) {
  int Y = rows(effort);
  int n = rows(selectivity);
  array[n] vector[Y] share;
  for (i in 1 : n) {
    int a = n + 1 - i;
    vector[Y] f = exp(selectivity[a]) * exp(effort);
    vector[Y] survival = exp(-f - m[a]);
    share[a] = f ./ (f + m[a]) .* (1 - survival);
    if (a < n) {
      share[a] = share[a] + survival .* append_row(tail(share[a + 1], Y - 1), 0);
    }
  }
  return share;
}

// The oldest age when it also keeps its own survivors.
vector with_own_survivors(vector log_arrivals, vector z) {
  vector[rows(z)] numbers = exp(log_arrivals);
  vector[rows(z)] survival = exp(-z);
  for (y in 2 : rows(z)) {
    numbers[y] += numbers[y - 1] * survival[y - 1];
  }
  return log(numbers);
}

// The log density of independent errors around a shared N(0, sd) effect, which is integrated out.
// Over a year's errors, `precision` sums 1 / variance and `score` sums error / variance.
real shared_effect_log_marginal(vector precision, vector score, real sd) {
  vector[rows(score)] total = precision + inv_square(sd);
  return 0.5 * sum(square(score) ./ total - log(total)) - rows(score) * log(sd);
}

// Approximately the mean and SD of the noise in log F, given the year's catch. Sampling the noise
// around this mean avoids a funnel as either error's SD nears zero.
array[] vector noise_given_catch(vector log_numbers, vector log_f, vector m, vector log_landings,
                                 vector weight, real sd) {
  vector[rows(m)] f = exp(log_f);
  vector[rows(m)] slope = m ./ (f + m) + f ./ expm1(f + m);
  vector[rows(m)] misfit = log_landings - log_catch(log_numbers, log_f, f + m);
  vector[rows(m)] variance = inv(inv_square(sd) + weight .* square(slope));
  return {variance .* weight .* slope .* misfit, sqrt(variance)};
}
