#include <stdio.h>

#include "swmm5.h"

int main(int count, char **arguments) {
  if (count != 4) {
    fprintf(stderr, "usage: %s MODEL.inp REPORT.rpt RESULTS.out\n", arguments[0]);
    return 2;
  }

  double elapsed;
  swmm_open(arguments[1], arguments[2], arguments[3]);
  swmm_start(1);
  while (swmm_step(&elapsed) == 0 && elapsed > 0) {
  }
  swmm_end();
  swmm_report();
  swmm_close();

  char message[1024];
  if (swmm_getError(message, sizeof message) != 0) {
    fprintf(stderr, "%s\n", message);
    return 1;
  }
  return 0;
}
