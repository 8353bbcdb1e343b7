// From the sampler's coordinates to the model's. These change the speed, and not the posterior.
// A function that returns one element more than it needs gives its log Jacobian last.

/** Cosine waves: an orthogonal basis in which a random walk's terms are independent. */
matrix cosine_waves(int years, int count) {
  matrix[years, count] waves;
  for (y in 1 : years) {
    for (k in 1 : count) {
      waves[y, k] = sqrt(2.0 / years) * cos(pi() * k * (y - 0.5) / years);
    }
  }
  return waves;
}

/** Each wave's precision in a random walk whose steps have an SD of 1. */
vector wave_roughness(int years, int count) {
  return square(2 * sin(linspaced_vector(count, 1, count) * pi() / (2 * years)));
}

/** About each wave's posterior SD, if every year is known with this precision. */
vector wave_scale(vector roughness, real step_sd, real precision) {
  return inv_sqrt(roughness / square(step_sd) + precision);
}

/** Log F by age in the first year, from the log ratio of a cohort's catch at each age to that at the
    next, and last the oldest age's log F. As in a VPA, the catches fix the ratios and leave only the
    last loose. This is Pope's approximation, bent smoothly to stay under the prior's limit. */
vector selectivity_from_catch_curve(vector catch_curve, real first_effort, real log_f_limit) {
  int n = rows(catch_curve);
  real bend = 0.15; // how far below the limit, in log F, the bend is felt
  vector[n] selectivity;
  real log_jacobian = 0;
  for (i in 1 : n) {
    int a = n + 1 - i;
    real log_f = catch_curve[a];
    if (i > 1) {
      real f = log1p(-exp(catch_curve[a]) * expm1(-exp(selectivity[a + 1] - first_effort)));
      log_f = log(f);
      log_jacobian += log(-expm1(-f)) - log_f;
    }
    real room = (log_f_limit - first_effort - log_f) / bend;
    selectivity[a] = log_f_limit - bend * log1p_exp(room);
    log_jacobian += log_inv_logit(room);
  }
  return append_row(selectivity, log_jacobian);
}

/** By fished age, the share of a cohort that will be caught from then until the last year. */
array[] vector share_to_be_caught(array[] vector log_f, array[] vector m) {
  int Y = rows(m[1]);
  int n = size(m);
  array[n] vector[Y] share;
  for (i in 1 : n) {
    int a = n + 1 - i;
    vector[Y] f = exp(log_f[a]);
    vector[Y] survival = exp(-f - m[a]);
    share[a] = f ./ (f + m[a]) .* (1 - survival);
    if (a < n) {
      share[a] = share[a] + survival .* append_row(tail(share[a + 1], Y - 1), 0);
    }
  }
  return share;
}

/** Pope's cohort analysis: by year, the log recruits that the landings imply, and the share of them
    that rests on the cohort's last F. With noise in F and little error in the landings, only that
    share is loose, so recruits are sampled around this estimate. */
array[] vector cohort_analysis(array[] vector log_landings, array[] vector log_f, array[] vector m) {
  int Y = rows(m[1]);
  int n = size(m);
  vector[Y] numbers;
  vector[Y] loose;
  for (i in 1 : n) {
    int a = n + 1 - i;
    vector[Y] f = exp(log_f[a]);
    vector[Y] by_f = exp(log_landings[a]) .* (f + m[a]) ./ (f .* (1 - exp(-f - m[a])));
    if (i == 1) {
      numbers = by_f;
      loose = by_f .* exp(-f / 2);
    } else {
      vector[Y - 1] growth = exp(head(m[a], Y - 1));
      numbers = append_row(head(exp(log_landings[a] + m[a] / 2), Y - 1) + growth .* tail(numbers, Y - 1), by_f[Y]);
      loose = append_row(growth .* tail(loose, Y - 1), by_f[Y] * exp(-f[Y] / 2));
    }
  }
  return {log(numbers), loose ./ numbers};
}

/** Log numbers at age 1 that give about these recruits at age R. Crowding is undone by the first
    terms of 1 / (1 - w); Ricker's curve bends half as much at the start. */
vector age_one_from_recruits(vector log_recruits, int R, real mortality, vector beta,
                             array[] int beta_of_age, int ricker) {
  real crowding = 0;
  for (a in 1 : (R - 1)) {
    if (beta_of_age[a]) {
      crowding += beta[beta_of_age[a]] * exp((R - a) * mortality);
    }
  }
  vector[rows(log_recruits)] w = (ricker ? 0.5 : 1.0) * crowding * exp(log_recruits);
  vector[rows(w)] series = 1 + w .* (1 + w .* (1 + w));
  return append_row(log_recruits + (R - 1) * mortality + log(series),
                    sum(log1p(w .* (1 + w .* (2 + 3 * w)) ./ series)));
}

/** Approximately the mean and SD of the noise in log F, given the year's catch. Sampling the noise
    around this mean avoids a funnel as either error's SD nears zero, if the mean is exact to within
    that SD. So it takes two Gauss-Newton steps, each bent to stay under 1. */
array[] vector noise_given_catch(vector log_numbers, vector log_f, vector m, vector log_landings,
                                 vector seen, real landings_variance, real sd) {
  vector[rows(m)] weight = seen / landings_variance;
  vector[rows(m)] wanted = log_landings + landings_variance / 2 - log_numbers - log_f;
  vector[rows(m)] noise = rep_vector(0, rows(m));
  vector[rows(m)] precision;
  for (i in 1 : 2) {
    vector[rows(m)] f = exp(log_f + noise);
    vector[rows(m)] z = f + m;
    vector[rows(m)] dying = 1 - exp(-z);
    vector[rows(m)] slope = m ./ z + f ./ dying - f;
    vector[rows(m)] pull = weight .* slope;
    precision = inv_square(sd) + pull .* slope;
    vector[rows(m)] move = (pull .* (wanted - noise - log(dying ./ z)) - noise / square(sd)) ./ precision;
    noise += move .* inv_sqrt(1 + square(move));
  }
  return {noise, inv_sqrt(precision)};
}
