#include "host/screen.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

// It writes its display's number to its standard output once it is ready.
_Noreturn static void become_server(int output, const char* option, const char* value)
{
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  dup2(output, STDOUT_FILENO);
  dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
  execlp("Xvfb", "Xvfb", "-displayfd", "1", "-screen", "0", "2600x1500x24", "-nolisten", "tcp",
         "-noreset", option, value, (char*)NULL);
  _exit(EXIT_FAILURE);
}

pid_t fbm_screen_start(const char* option, const char* value)
{
  int ends[2];
  if (pipe(ends) != 0) {
    return -1;
  }
  const pid_t server = fork();
  if (server == 0) {
    become_server(ends[1], option, value);
  }
  close(ends[1]);
  char display[16] = ":";
  for (size_t i = 1; i + 1 < sizeof(display) && display[i - 1] != '\n'; ++i) {
    if (read(ends[0], &display[i], 1) != 1) {
      break;
    }
  }
  close(ends[0]);
  display[strcspn(display, "\n")] = '\0';
  if (!display[1] || setenv("DISPLAY", display, 1) != 0) {
    fbm_screen_stop(server);
    return -1;
  }
  return server;
}

void fbm_screen_stop(pid_t server)
{
  unsetenv("DISPLAY");
  if (server > 0) {
    kill(server, SIGTERM);
    waitpid(server, NULL, 0);
  }
}
