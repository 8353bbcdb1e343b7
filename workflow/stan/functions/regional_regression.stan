// A regression in each region, with its normal coefficients integrated out.
// A small matrix is held as array[,] vector: each entry is a vector over regions, so one statement
// serves them all. Only lower triangles are used. The response has the last row.

// Gaussian elimination of the first K columns, whose log pivots are left on the diagonal.
array[,] vector eliminate(array[,] vector gram, int K) {
  int D = size(gram);
  array[D, D] vector[rows(gram[1, 1])] a = gram;
  for (k in 1 : K) {
    for (i in (k + 1) : D) {
      vector[rows(gram[1, 1])] share = a[i, k] ./ a[k, k];
      for (j in (k + 1) : i) {
        a[i, j] = a[i, j] - share .* a[j, k];
      }
    }
    a[k, k] = log(a[k, k]);
  }
  return a;
}

// Each region has its own coefficients, with prior N(0, prior_sd).
real unpooled_log_marginal(array[,] vector gram, real prior_sd) {
  int K = size(gram) - 1;
  array[K + 1, K + 1] vector[rows(gram[1, 1])] a = gram;
  real total = 0;
  for (k in 1 : K) {
    a[k, k] = a[k, k] + inv_square(prior_sd);
  }
  a = eliminate(a, K);
  for (k in 1 : (K + 1)) {
    total += sum(a[k, k]);
  }
  return -0.5 * total;
}

// Coefficients are mean + root * u, with u standard normal and mean N(0, prior_sd) (eqn 10).
real pooled_log_marginal(array[,] vector gram, matrix root, real prior_sd) {
  int K = size(gram) - 1;
  int J = rows(gram[1, 1]);
  // Cross-products of the columns for u, then for the mean, then the response.
  array[2 * K + 1, 2 * K + 1] vector[J] a = rep_array(rep_vector(0, J), 2 * K + 1, 2 * K + 1);
  array[K + 1, K + 1] vector[1] overall = rep_array(rep_vector(0, 1), K + 1, K + 1);
  real total = 0;
  for (i in 1 : (K + 1)) {
    for (j in 1 : i) {
      a[K + i, K + j] = gram[i, j];
    }
    for (j in 1 : K) {
      for (k in j : K) {
        a[K + i, j] = a[K + i, j] + gram[max(i, k), min(i, k)] * root[k, j];
      }
    }
  }
  for (i in 1 : K) {
    a[i, i] = rep_vector(1, J);
    for (j in 1 : i) {
      for (k in i : K) {
        a[i, j] = a[i, j] + a[K + k, j] * root[k, i];
      }
    }
  }
  a = eliminate(a, K);
  for (k in 1 : K) {
    total += sum(a[k, k]);
  }
  for (i in 1 : (K + 1)) {
    for (j in 1 : i) {
      overall[i, j] = rep_vector(sum(a[K + i, K + j]), 1);
    }
  }
  return -0.5 * total + unpooled_log_marginal(overall, prior_sd);
}

// The likelihood's dependence on the cross-products, with the prior on the regions' covariance.
// The paper's prior uses `entries`, the LKJ prior uses `scales`, and an unpooled model neither.
real coefficients_log_marginal(array[,] vector gram, vector entries, vector scales,
                               matrix correlation_root, vector unit, real prior_sd) {
  int K = size(gram) - 1;
  if (rows(scales) > 0) {
    return pooled_log_marginal(gram, diag_pre_multiply(scales, correlation_root), prior_sd)
           + normal_lpdf(scales | 0, prior_sd) + lkj_corr_cholesky_lpdf(correlation_root | 1);
  }
  if (rows(entries) == 0) {
    return unpooled_log_marginal(gram, prior_sd);
  }
  // The entries' posteriors are flat at zero and have long tails, which sinh draws in. Their signs
  // stay free: a bound at zero makes a funnel, and mirror images give the same covariance.
  matrix[K, K] root = rep_matrix(0, K, K);
  vector[rows(entries)] stretched = sinh(entries);
  for (i in 1 : K) {
    for (j in 1 : i) {
      root[i, j] = unit[i] * stretched[choose(i, 2) + j];
    }
  }
  return pooled_log_marginal(gram, root, prior_sd) - 0.5 * dot_self(to_vector(root)) / square(prior_sd)
         + 0.5 * sum(log1p(square(stretched)));
}

// A value for each region, from none (zero), one that they share, or one each.
vector by_region(vector values, int J) {
  if (rows(values) == 0) {
    return rep_vector(0, J);
  }
  if (rows(values) == 1) {
    return rep_vector(values[1], J);
  }
  return values;
}
