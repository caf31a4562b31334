#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "slotflow.h"

static void check(int status) {
  if (status != SLOTFLOW_OK) {
    fprintf(stderr, "%s\n", slotflow_last_error());
    exit(1);
  }
}

int main(void) {
  slotflow_model model;
  slotflow_run run;
  slotflow_result result;
  int nodes, market;
  double duration, error;

  check(slotflow_model_load("town.inp", NULL, &model));
  check(slotflow_model_get(model, SLOTFLOW_DURATION, &duration, 1));
  check(slotflow_model_count(model, SLOTFLOW_NODE, &nodes));
  check(slotflow_model_find(model, SLOTFLOW_NODE, "Market", &market));
  double *depths = malloc(nodes * sizeof *depths);

  check(slotflow_run_start(model, NULL, &run));
  for (double time = 1800; time <= duration; time += 1800) {
    check(slotflow_run_advance(run, time));
    check(slotflow_run_get(run, SLOTFLOW_NODE_DEPTH, depths, nodes));
    printf("%5.0f s: Market is %.2f m deep\n", time, depths[market]);
  }

  check(slotflow_run_summarize(run, &result));
  check(slotflow_result_get(result, SLOTFLOW_ERROR_PERCENT, &error, 1));
  printf("Volume error: %.2f%%\n", fabs(error));

  free(depths);
  check(slotflow_result_free(result));
  check(slotflow_run_free(run));
  check(slotflow_model_free(model));
  return 0;
}
