// Guides that the yearly states are sampled around. They leave the posterior as it is.

// Eqn 1 made linear around these adults and juveniles: next year's adults, and how they change with
// each. The two slopes are those of the log odds of death, per fish.
array[] vector linear_step(vector adults, vector juveniles, real maturation, vector death, vector survival,
                           vector adult_slope, vector juvenile_slope) {
  vector[rows(adults)] exposed = adults + maturation * juveniles;
  vector[rows(adults)] dying = death .* exposed;
  return {survival .* exposed, survival .* (1 - adult_slope .* dying),
          survival .* (maturation - juvenile_slope .* dying)};
}

// What each year's count and all later ones say of its true value x, by site and year: an estimate,
// and its weight. This is the backward information filter of a linear model, in which next year's x
// is carry * x + drift, with a variance of `noise`. Those three run over sites within years.
array[] matrix look_ahead(matrix counts, matrix count_weight, vector carry, vector drift, vector noise) {
  int S = rows(counts);
  int T = cols(counts);
  matrix[S, T] weight = count_weight;
  matrix[S, T] own_total = count_weight .* counts;
  matrix[S, T] total = own_total;
  vector[S] later_weight = weight[ : , T];
  vector[S] later_total = total[ : , T];
  for (back in 1 : (T - 1)) {
    int t = T - back;
    int first = (t - 1) * S + 1;
    vector[S] slope = segment(carry, first, S);
    vector[S] passed = slope ./ (1 + segment(noise, first, S) .* later_weight);
    later_total = own_total[ : , t] + passed .* (later_total - later_weight .* segment(drift, first, S));
    later_weight = count_weight[ : , t] + passed .* slope .* later_weight;
    total[ : , t] = later_total;
    weight[ : , t] = later_weight;
  }
  return {total ./ weight, weight};
}

// An estimate and its weight, bent to stay above zero and then put on the inverse softplus scale.
array[] vector on_state_scale(vector estimate, vector weight) {
  vector[rows(estimate)] positive = (estimate + sqrt(square(estimate) + 1)) / 2;
  vector[rows(estimate)] slope = -expm1(-positive);
  return {positive + log(slope), weight .* square(slope)};
}

// As the Shepherd exponent nears -1, fewer fish survive so much worse that a site can collapse
// without end, which makes a cliff for the sampler. So states are sampled around a prediction in
// which this part of the exponent, that beyond -0.6, sees no density under one survey SD. It fades
// out as process error vanishes, when the prediction must be exact. The model itself has no floor.
vector collapsing_exponent(real exponent, vector process_precision) {
  return -log1p_exp(-6 * (exponent + 0.6)) / 6 ./ (1 + 0.0025 * process_precision);
}
