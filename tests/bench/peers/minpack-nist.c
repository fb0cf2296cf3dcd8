/*
 * Solves each NIST start with C MINPACK's lmder at tolerance 1e-15. nist-source.ts writes "nist-cases.h".
 * Prints a JSON line for each: the seconds of the fastest solve, and the parameters.
 */
#include <cminpack.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#define TOLERANCE 1e-15
#define MOST_EVALUATIONS 10000
#define SECONDS_PER_CASE 0.004

#define CALLBACK(name)                                                                  \
  static int name(void *unused, int m, int n, const double *restrict p, double *restrict r, \
                  double *restrict jacobian, int stride, int task)

typedef struct {
  cminpack_funcder_mn callback;
  int m, n;
  const double *x, *y, *start;
} Case;

static const double *x, *y;

#include "nist-cases.h"

static double seconds(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static void measure(Case problem) {
  int m = problem.m, n = problem.n, order[n], calls, jacobianCalls;
  double p[n], r[m], J[m * n], D[n], qtr[n], a[n], b[n], c[n], d[m], fastest = INFINITY;
  x = problem.x;
  y = problem.y;
  for (double end = seconds() + SECONDS_PER_CASE, began; (began = seconds()) < end || fastest == INFINITY;) {
    memcpy(p, problem.start, sizeof p);
    lmder(problem.callback, NULL, m, n, p, r, J, m, TOLERANCE, TOLERANCE, TOLERANCE, MOST_EVALUATIONS, D, 1, 100,
          0, &calls, &jacobianCalls, order, qtr, a, b, c, d);
    fastest = fmin(fastest, seconds() - began);
  }
  printf("{\"seconds\": %.9f, \"params\": [", fastest);
  for (int j = 0; j < n; j++) printf("%s%.17g", j ? ", " : "", isfinite(p[j]) ? p[j] : 0);
  printf("]}\n");
}

int main(void) {
  for (size_t k = 0; k < sizeof CASES / sizeof *CASES; k++) measure(CASES[k]);
  return 0;
}
