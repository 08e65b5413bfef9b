/* SoftHSM, with the faults of a real token. A file in $FAULTS turns each on, and `logins` counts PINs sent. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

typedef unsigned long Number;
typedef Number (*Call)(Number, Number, Number, Number, Number, Number, Number, Number);
#define ARGUMENTS Number a, Number b, Number c, Number d, Number e, Number f, Number g, Number h
#define REAL(place) real->calls[place](a, b, c, d, e, f, g, h)

enum { LOGIN = 18, DESTROY_OBJECT = 22, SIGN = 43, GENERATE_KEY_PAIR = 59, CALLS = 68 };
enum { DEVICE_MEMORY = 0x31, DEVICE_REMOVED = 0x32, PIN_LOCKED = 0xa4 };

static struct List {
  unsigned char version[2];
  Call calls[CALLS];
} *real, own;

static FILE *open_fault(const char *name, const char *mode) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%s", getenv("FAULTS"), name);
  return fopen(path, mode);
}

static int has(const char *name) {
  FILE *file = open_fault(name, "r");
  return file && !fclose(file);
}

static Number login(ARGUMENTS) {
  FILE *log = open_fault("logins", "a");
  fprintf(log, "%.*s\n", (int)d, (char *)c);
  fclose(log);
  return has("blocked") ? PIN_LOCKED : REAL(LOGIN);
}

static Number sign(ARGUMENTS) {
  while (has("slow")) usleep(20000);
  if (has("pulled")) return DEVICE_REMOVED;
  Number result = REAL(SIGN);
  if (has("glitch") && d) *(char *)d ^= 1;
  return result;
}

static Number destroy_object(ARGUMENTS) { return has("stuck") ? DEVICE_REMOVED : REAL(DESTROY_OBJECT); }

/* It fills up after it has stored something. */
static Number generate_key_pair(ARGUMENTS) {
  Number result = REAL(GENERATE_KEY_PAIR);
  return has("full") ? DEVICE_MEMORY : result;
}

Number C_GetFunctionList(struct List **list) {
  Number (*get)(struct List **) = dlsym(dlopen(SOFTHSM, RTLD_NOW), "C_GetFunctionList");
  get(&real);
  own = *real;
  own.calls[LOGIN] = login;
  own.calls[SIGN] = sign;
  own.calls[DESTROY_OBJECT] = destroy_object;
  own.calls[GENERATE_KEY_PAIR] = generate_key_pair;
  *list = &own;
  return 0;
}
