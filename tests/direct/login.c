// login FOLDER VARIABLES: authenticates root for the service "guarded", with PAM's settings in that folder.
#include <stddef.h>

// As in PAM's header, so that the test needs only the library.
struct pam_conv { int (*conv)(int, const void **, void **, void *); void *data; };
int pam_start_confdir(const char *, const char *, const struct pam_conv *, const char *, void **);
int pam_putenv(void *, const char *);
int pam_authenticate(void *, int);

static int say_nothing(int count, const void **messages, void **replies, void *data) { return 19; }

int main(int count, char **arguments) {
  struct pam_conv conversation = {say_nothing, NULL};
  void *pam;
  if (pam_start_confdir("guarded", "root", &conversation, arguments[1], &pam)) return 2;
  for (int index = 2; index < count; index++) pam_putenv(pam, arguments[index]);
  return pam_authenticate(pam, 0) != 0;
}
