/* Plain difference-bound matrices in C: the baseline of `toast bench`, and the template of a peer.
 * Give it a NAME, replace the operations, and strike from OPERATIONS those that you lack.
 * spec/reference/bench.md, in the package toast-types, gives the protocol. */
#define _POSIX_C_SOURCE 199309L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#ifndef NAME
#define NAME "my-zones"
#endif

enum { VERSION = 1, AT_MOST_ZERO = 1, NO_BOUND = 2147483647 };

static int dimension, size, cases, stride;
static int *operands; /* `stride` numbers for each case */
static int *out;      /* the zones of the latest result */

/* Each operation takes the numbers of one case, writes zones to `out`, and says how many. */
typedef int operation(const int *in);

static int finite_sum(int a, int b) { return a + b - ((a | b) & 1); }
static int sum(int a, int b) { return a == NO_BOUND || b == NO_BOUND ? NO_BOUND : finite_sum(a, b); }
static int least(int a, int b) { return a < b ? a : b; }
static int *copy(int *to, const int *from) { return memcpy(to, from, size * sizeof *to); }

/* Always storing the minimum leaves no branch to mispredict, and lets the loop be vectorised. */
static void relax(int *restrict row, int to_pivot, const int *restrict pivot, int n) {
  for (int j = 0; j < n; j++)
    row[j] = least(row[j], pivot[j] == NO_BOUND ? NO_BOUND : finite_sum(to_pivot, pivot[j]));
}

static int close_in_place(int *d) {
  const int n = dimension;
  for (int k = 0; k < n; k++)
    for (int i = 0; i < n; i++) {
      if (i == k || d[i * n + k] == NO_BOUND) continue;
      relax(d + i * n, d[i * n + k], d + k * n, n);
      if (d[i * n + i] < AT_MOST_ZERO) return 0;
    }
  return 1;
}

static int tighten(int *d, int i, int j, int bound) {
  const int n = dimension;
  if (bound >= d[i * n + j]) return 1;
  if (sum(d[j * n + i], bound) < AT_MOST_ZERO) return 0;
  for (int r = 0; r < n; r++) {
    const int to_j = sum(d[r * n + i], bound);
    if (to_j < d[r * n + j]) relax(d + r * n, to_j, d + j * n, n);
  }
  return 1;
}

static int closure(const int *in) { return close_in_place(copy(out, in)); }

static int constrain(const int *in) {
  return tighten(copy(out, in), in[size], in[size + 1], in[size + 2]);
}

static int intersect(const int *in) {
  for (int k = 0, end = size; k < end; k++) out[k] = least(in[k], in[end + k]);
  return close_in_place(out);
}

static int subset(const int *in) {
  for (int k = 0; k < size; k++)
    if (in[k] > in[size + k]) return 0;
  return 1;
}

static int up(const int *in) {
  const int n = dimension;
  copy(out, in);
  for (int i = 1; i < n; i++) out[i * n] = NO_BOUND;
  return 1;
}

static int down(const int *in) {
  const int n = dimension;
  copy(out, in);
  for (int j = 1; j < n; j++) out[j] = AT_MOST_ZERO;
  for (int i = 1; i < n; i++)
    for (int j = 1; j < n; j++) out[j] = least(out[j], in[i * n + j]);
  return 1;
}

static int overwrite_clock(const int *in, int to_zero) {
  const int n = dimension, x = in[size];
  copy(out, in);
  for (int i = 0; i < n; i++) {
    out[x * n + i] = to_zero ? in[i] : NO_BOUND;
    out[i * n + x] = in[i * n];
  }
  out[x * n + x] = AT_MOST_ZERO;
  return 1;
}

static int reset(const int *in) { return overwrite_clock(in, 1); }
static int free_clock(const int *in) { return overwrite_clock(in, 0); }

static int is_past(int lower_bound, int ceiling) { return lower_bound < -2 * ceiling; }

static int extrapolate(const int *in) {
  const int n = dimension, *lower = in + size - 1, *upper = lower + n - 1;
  copy(out, in);
  for (int j = 1; j < n; j++)
    if (is_past(in[j], upper[j])) out[j] = -2 * upper[j];
  for (int i = 1; i < n; i++)
    for (int j = 0; j < n; j++)
      if (i != j && (in[i * n + j] > 2 * lower[i] + 1 || is_past(in[i], lower[i]) ||
                     (j > 0 && is_past(in[j], upper[j]))))
        out[i * n + j] = NO_BOUND;
  return close_in_place(out);
}

/* What is left of the first zone lies just after the pieces that have been cut from it. */
static int subtract(const int *in) {
  const int n = dimension, *b = in + size;
  int pieces = 0, *rest = copy(out, in);
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) {
      const int bound = b[i * n + j];
      if (bound >= rest[i * n + j]) continue;
      if (!tighten(copy(rest + size, rest), i, j, bound)) {
        copy(out, in);
        return 1;
      }
      tighten(rest, j, i, 1 - bound);
      rest += size;
      pieces++;
    }
  return pieces;
}

static int successor(const int *in) {
  const int n = dimension, *guard = in + size, x = guard[3], *invariant = guard + 4;
  if (!tighten(copy(out, in), guard[0], guard[1], guard[2])) return 0;
  for (int i = 0; i < n; i++) {
    out[x * n + i] = out[i];
    out[i * n + x] = out[i * n];
  }
  out[x * n + x] = AT_MOST_ZERO;
  for (int i = 1; i < n; i++) out[i * n] = NO_BOUND;
  return tighten(out, invariant[0], invariant[1], invariant[2]);
}

static int cover(const int *in) {
  const int n = dimension, *b = in + size, *lower = b + size - 1, *upper = lower + n - 1;
  for (int x = 0; x < n; x++) {
    if (x > 0 && is_past(in[x] - 1, upper[x])) continue;
    for (int y = 0; y < n; y++) {
      const int bound = b[y * n + x];
      if (bound < in[y * n + x] && finite_sum(bound, y > 0 ? -2 * lower[y] : 0) < in[x]) return 0;
    }
  }
  return 1;
}

static const struct {
  const char *name;
  operation *run;
} OPERATIONS[] = {
    {"close", closure},       {"constrain", constrain},
    {"intersect", intersect}, {"subset", subset},
    {"up", up},               {"down", down},
    {"reset", reset},         {"free", free_clock},
    {"subtract", subtract},   {"extrapolate", extrapolate},
    {"successor", successor}, {"cover", cover},
};

static void require(int condition, const char *message) {
  if (condition) return;
  fprintf(stderr, "%s\n", message);
  exit(2);
}

/* NULL for an operation that this peer does not have. */
static operation *read_workload(void) {
  char name[32];
  int version, matrices, numbers;
  require(scanf("toast-zones %d %31s %d %d %d %d", &version, name, &dimension, &cases, &matrices,
                &numbers) == 6 && version == VERSION,
          "this is not a workload of version 1");
  size = dimension * dimension;
  stride = matrices * size + numbers;
  operands = calloc((size_t)cases * stride, sizeof *operands);
  out = calloc((size_t)(size + 1) * size, sizeof *out);
  require(operands && out, "out of memory");
  for (int k = 0; k < cases * stride; k++)
    require(scanf("%d", operands + k) == 1, "the workload is cut short");
  for (size_t k = 0; k < sizeof OPERATIONS / sizeof *OPERATIONS; k++)
    if (!strcmp(name, OPERATIONS[k].name)) return OPERATIONS[k].run;
  return NULL;
}

static void print_results(operation *run) {
  const int is_test = run == subset || run == cover;
  for (int k = 0; k < cases; k++) {
    const int count = run(operands + k * stride);
    printf("%d", count);
    for (int b = 0; !is_test && b < count * size; b++) printf(" %d", out[b]);
    printf("\n");
  }
}

static long long nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static void print_time(operation *run, int passes) {
  long long tally = 0, started = nanoseconds();
  while (passes-- > 0)
    for (int k = 0; k < cases; k++) tally += run(operands + k * stride);
  printf("%lld %lld\n", nanoseconds() - started, tally);
}

int main(void) {
  operation *run = read_workload();
  char request[16];
  int passes;
  printf("%s %d %s\n", run ? "ready" : "skip", VERSION, NAME);
  while (run && fflush(stdout) == 0 && scanf("%15s", request) == 1) {
    if (!strcmp(request, "results")) {
      print_results(run);
    } else {
      require(!strcmp(request, "time") && scanf("%d", &passes) == 1, "unknown request");
      print_time(run, passes);
    }
  }
  return 0;
}
