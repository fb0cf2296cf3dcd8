/*
 * Fits each row of a matrix with C MINPACK's lmder and an analytic Jacobian, at SciPy's default tolerances.
 * Usage: minpack-batch FAMILY POINTS PARAMETERS FITS INPUT OUTPUT
 * INPUT holds doubles: x, the start, then the rows. OUTPUT gets each final cost. Prints the seconds taken.
 */
#include <cminpack.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define TOLERANCE 1e-8

static const double *x, *y;

/* Defines lmder's callback from a residual and from statements that set J(0), J(1) and so on. */
#define J(k) jacobian[(k) * stride + i]
#define MODEL(name, value, ...)                                                                    \
  static int name(void *unused, int m, int n, const double *restrict p, double *restrict r,        \
                  double *restrict jacobian, int stride, int task) {                               \
    if (task == 1) for (int i = 0; i < m; i++) r[i] = (value) - y[i];                              \
    else for (int i = 0; i < m; i++) { __VA_ARGS__ }                                               \
    return 0;                                                                                      \
  }

static double square(double value) { return value * value; }

MODEL(gaussian, p[0] * exp(-square((x[i] - p[1]) / p[2]) / 2) + p[3],
  double u = (x[i] - p[1]) / p[2], e = exp(-u * u / 2), slope = p[0] * e * u / p[2];
  J(0) = e; J(1) = slope; J(2) = slope * u; J(3) = 1;)

MODEL(rational, (p[0] + p[1] * x[i]) / (1 + p[2] * x[i] + p[3] * x[i] * x[i]),
  double q = 1 / (1 + p[2] * x[i] + p[3] * x[i] * x[i]), slope = -(p[0] + p[1] * x[i]) * q * q * x[i];
  J(0) = q; J(1) = q * x[i]; J(2) = slope; J(3) = slope * x[i];)

MODEL(power, p[0] * pow(x[i], p[1]) + p[2],
  double u = pow(x[i], p[1]);
  J(0) = u; J(1) = x[i] > 0 ? p[0] * u * log(x[i]) : 0; J(2) = 1;)

MODEL(stretched, p[0] * exp(-pow(x[i] / p[1], p[2])) + p[3],
  double u = pow(x[i] / p[1], p[2]), e = exp(-u), slope = p[0] * e * u;
  J(0) = e; J(1) = slope * p[2] / p[1]; J(2) = -slope * log(x[i] / p[1]); J(3) = 1;)

MODEL(waves, p[0] * sin(p[1] * x[i]) + p[2] * cos(p[1] * x[i]) + p[3],
  double s = sin(p[1] * x[i]), c = cos(p[1] * x[i]);
  J(0) = s; J(1) = x[i] * (p[0] * c - p[2] * s); J(2) = c; J(3) = 1;)

static const struct { const char *name; cminpack_funcder_mn callback; } FAMILIES[] = {
  {"gaussian", gaussian}, {"rational", rational}, {"power", power}, {"stretched", stretched}, {"waves", waves},
};

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **args) {
  if (count != 7) return 2;
  cminpack_funcder_mn callback = NULL;
  for (size_t k = 0; k < sizeof FAMILIES / sizeof *FAMILIES; k++) {
    if (strcmp(args[1], FAMILIES[k].name) == 0) callback = FAMILIES[k].callback;
  }
  int m = atoi(args[2]), n = atoi(args[3]), fits = atoi(args[4]);
  size_t size = m + n + (size_t)fits * m;
  double *input = malloc(size * sizeof(double)), *costs = malloc(fits * sizeof(double));
  FILE *source = fopen(args[5], "rb"), *target = fopen(args[6], "wb");
  if (!callback || !source || !target) return 1;
  if (fread(input, sizeof(double), size, source) != size) return 1;

  double p[n], r[m], jacobian[m * n], scales[n], qtf[n], work1[n], work2[n], work3[n], work4[m];
  int pivots[n], evaluations, jacobians;
  x = input;
  double began = now();
  for (int fit = 0; fit < fits; fit++) {
    y = input + m + n + (size_t)fit * m;
    memcpy(p, input + m, sizeof p);
    lmder(callback, NULL, m, n, p, r, jacobian, m, TOLERANCE, TOLERANCE, TOLERANCE, 100 * n, scales, 1, 100, 0,
          &evaluations, &jacobians, pivots, qtf, work1, work2, work3, work4);
    costs[fit] = square(enorm(m, r));
  }
  printf("%.9f\n", now() - began);
  fwrite(costs, sizeof(double), fits, target);
  return fclose(target);
}
