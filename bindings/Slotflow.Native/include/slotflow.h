/* Slotflow: unsteady flow in sewers. Link with -lslotflow. MIT licence; see THIRD-PARTY-NOTICES.md.
 *
 * Units    SI, whatever the model's file uses: m, m2, m3, m/s, m3/s, Pa, and seconds since the start of the run.
 * Text     UTF-8 and ended by a zero, paths included.
 * Errors   A function that returns int returns a slotflow_status, and slotflow_last_error() then says what is wrong.
 * Handles  Each is freed once, in any order. A null, freed or foreign handle gives SLOTFLOW_ERROR_HANDLE.
 * Threads  Any number of threads may share a model or a result. A run is for one thread at a time.
 * Indices  Nodes and links count from 0, in the order of the file.
 *
 * Later releases keep these names, numbers and layouts, and may add more. */
#ifndef SLOTFLOW_H
#define SLOTFLOW_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Errors ---- */

typedef enum slotflow_status {
  SLOTFLOW_OK = 0,
  SLOTFLOW_ERROR_ARGUMENT = 1,   /* A value is out of range, or a pointer is null. */
  SLOTFLOW_ERROR_HANDLE = 2,     /* The handle is null, freed, or of another kind. */
  SLOTFLOW_ERROR_NAME = 3,       /* The model has no element of that name. */
  SLOTFLOW_ERROR_MODEL = 4,      /* The model cannot be read or is wrong. The message has a line for each error. */
  SLOTFLOW_ERROR_RUN = 5,        /* The run cannot go on. Free it. */
  SLOTFLOW_ERROR_CHECKPOINT = 6, /* The checkpoint is damaged, another model's, or in a later format. */
  SLOTFLOW_ERROR_FILE = 7,       /* A checkpoint or a result cannot be read or written. */
  SLOTFLOW_ERROR_BUSY = 8,       /* Another thread is using the run. */
  SLOTFLOW_ERROR_MEMORY = 9,
  SLOTFLOW_ERROR_INTERNAL = 10   /* A fault in Slotflow. Please report it. */
} slotflow_status;

/* Describes this thread's latest failure; "" if it has had none. It lasts until the thread fails again or ends. */
const char *slotflow_last_error(void);

/* Such as "1.2.3". */
const char *slotflow_version(void);

/* ---- Models ---- */

typedef struct slotflow_model_handle *slotflow_model;
typedef struct slotflow_run_handle *slotflow_run;
typedef struct slotflow_result_handle *slotflow_result;

/* Start from SLOTFLOW_DEFAULT_LOAD_OPTIONS, or pass a null pointer for the defaults. */
typedef struct slotflow_load_options {
  size_t size;                        /* sizeof(slotflow_load_options), so that later releases can add fields. */
  const char *const *extension_files; /* Null, or paths that end with a null: files of Slotflow's own sections, each of
                                         which overrides the model and those before it. */
  const char *encoding;               /* Of the files, such as "cp949"; null to detect it. */
  int skip_unsupported;               /* Warn of the processes that are not modelled, in place of refusing the model. */
} slotflow_load_options;

#define SLOTFLOW_DEFAULT_LOAD_OPTIONS {sizeof(slotflow_load_options), NULL, NULL, 0}

typedef enum slotflow_kind {
  SLOTFLOW_NODE = 0,
  SLOTFLOW_LINK = 1,
  SLOTFLOW_WARNING = 2 /* What was changed or left out in reading the model. Show these to your user. */
} slotflow_kind;

typedef enum slotflow_model_quantity {
  SLOTFLOW_DURATION = 100, /* One value. */

  /* One value for each node. */
  SLOTFLOW_NODE_TYPE = 110, /* 0 junction, 1 outfall, 2 tank. */
  SLOTFLOW_NODE_INVERT = 111,
  SLOTFLOW_NODE_MAX_DEPTH = 112, /* From the invert to the rim; 0 for an outfall. */

  /* One value for each link. */
  SLOTFLOW_LINK_TYPE = 130, /* 0 conduit, 1 pump, 2 orifice, 3 weir, 4 outlet. */
  SLOTFLOW_LINK_FROM = 131, /* The index of the node that positive flow leaves. */
  SLOTFLOW_LINK_TO = 132,
  SLOTFLOW_LINK_LENGTH = 133 /* 0 for all but conduits. */
} slotflow_model_quantity;

/* Reads a SWMM 5 input file. Here and below, a failure sets the new handle to null. */
int slotflow_model_load(const char *path, const slotflow_load_options *options, slotflow_model *model);

/* The same for the text of such a file. The files that it names are looked for in the current folder. */
int slotflow_model_parse(const char *text, const slotflow_load_options *options, slotflow_model *model);

/* The model's runs and results stay valid. */
int slotflow_model_free(slotflow_model model);

int slotflow_model_count(slotflow_model model, slotflow_kind kind, int *count);

/* The name of a node or a link, or the text of a warning. It lasts until the model is freed. */
int slotflow_model_text(slotflow_model model, slotflow_kind kind, int index, const char **text);

/* Finds a node or a link. The case of ASCII letters does not count. */
int slotflow_model_find(slotflow_model model, slotflow_kind kind, const char *name, int *index);

/* Copies a quantity. In every function that ends in _get, `count` must be exactly its number of values. */
int slotflow_model_get(slotflow_model model, slotflow_model_quantity quantity, double *values, int count);

/* ---- Runs ---- */

/* Start from SLOTFLOW_DEFAULT_OPTIONS. A field that is 0 takes its default, and so does each of a null pointer. */
typedef struct slotflow_options {
  size_t size;        /* sizeof(slotflow_options), so that later releases can add fields. */
  double tolerance;   /* Scales the error allowed in a step, from 0.0001 to 100; 1 by default. */
  double cell_length; /* The longest cell that conduits are split into. */
  double fixed_step;  /* A fixed time step, in place of error control. */
  int threads;        /* The most threads for one run; 1 by default. The results do not depend on it. */
} slotflow_options;

#define SLOTFLOW_DEFAULT_OPTIONS {sizeof(slotflow_options), 0, 0, 0, 0}

typedef enum slotflow_run_quantity {
  SLOTFLOW_TIME = 200, /* One value. The run is finished when it equals SLOTFLOW_DURATION. */

  /* One value for each node. */
  SLOTFLOW_NODE_HEAD = 210,
  SLOTFLOW_NODE_DEPTH = 211,
  SLOTFLOW_NODE_VOLUME = 212,   /* In its own shaft, tank or pond. */
  SLOTFLOW_NODE_INFLOW = 213,   /* From its links and from outside. */
  SLOTFLOW_NODE_OVERFLOW = 214, /* Over its rim, whether it ponds or is lost. */

  /* One value for each link. A conduit's is at its middle. */
  SLOTFLOW_LINK_FLOW = 230,
  SLOTFLOW_LINK_VELOCITY = 231,
  SLOTFLOW_LINK_DEPTH = 232
} slotflow_run_quantity;

/* Runs from start to end, and writes SWMM's report and binary results, in the model's own units, and any file that the
 * model asks to be saved. Either path may be null, and so may `result`. If it fails, no file is changed. */
int slotflow_model_simulate(slotflow_model model, const slotflow_options *options, const char *report_path,
                            const char *results_path, slotflow_result *result);

/* Makes a run that stands at time 0. It writes no file. */
int slotflow_run_start(slotflow_model model, const slotflow_options *options, slotflow_run *run);

/* Makes a run that goes on, bit for bit, from a checkpoint of this model, with the options that it was saved with.
 * `threads` is as in slotflow_options. */
int slotflow_run_resume(slotflow_model model, const char *path, int threads, slotflow_run *run);

int slotflow_run_free(slotflow_run run);

/* Takes `steps` steps, each as long as its error allows, but stops exactly at `until` (which may be INFINITY) or at the end
 * of the run. `time`, unless null, gets the time reached. To show progress or to cancel, call it in a loop: the results do
 * not depend on how the steps are shared among the calls. */
int slotflow_run_step(slotflow_run run, double until, int steps, double *time);

/* Steps to exactly this time, or to the end of the run if that is sooner. */
int slotflow_run_advance(slotflow_run run, double time);

int slotflow_run_get(slotflow_run run, slotflow_run_quantity quantity, double *values, int count);

/* Adds a steady flow to a node's other inflows, in place of any that was set before. A negative one draws water off, as far
 * as there is any. */
int slotflow_run_set_inflow(slotflow_run run, int node, double flow);

/* Holds the water beyond an outfall at an elevation. */
int slotflow_run_set_outfall_level(slotflow_run run, int node, double level);

/* Gives an outfall back what the model says. */
int slotflow_run_release_outfall(slotflow_run run, int node);

/* Sets a pump's relative flow or speed (0 is off), the open share of an orifice, weir or outlet (0 to 1), or a conduit (0 is
 * shut, 1 is open), until a control rule or a pump's own start or stop depth sets it again. */
int slotflow_run_set_setting(slotflow_run run, int link, double setting);

/* Saves a checkpoint. An earlier file is replaced only by a complete one. */
int slotflow_run_save(slotflow_run run, const char *path);

/* ---- Results ---- */

/* Volumes cover the whole run. Peaks and durations come from every step since the model's start of reporting. */
typedef enum slotflow_result_quantity {
  /* One value. */
  SLOTFLOW_INITIAL_VOLUME = 300,
  SLOTFLOW_INFLOW = 301,
  SLOTFLOW_OUTFLOW = 302,
  SLOTFLOW_FLOODING = 303, /* Lost over the rims. Ponded water counts as held. */
  SLOTFLOW_LOSSES = 304,   /* Evaporation and seepage. */
  SLOTFLOW_FINAL_VOLUME = 305,
  SLOTFLOW_ERROR_PERCENT = 306, /* Water not accounted for, against the initial volume and the inflow. */
  SLOTFLOW_STEPS = 307,
  SLOTFLOW_UNCONVERGED_STEPS = 308,

  /* One value for each node. */
  SLOTFLOW_NODE_PEAK_DEPTH = 320,
  SLOTFLOW_NODE_PEAK_DEPTH_TIME = 321,
  SLOTFLOW_NODE_PEAK_INFLOW = 322,
  SLOTFLOW_NODE_INFLOW_VOLUME = 323,
  SLOTFLOW_NODE_FLOOD_VOLUME = 324, /* Over its rim, whether it ponded or was lost. */
  SLOTFLOW_NODE_FLOOD_DURATION = 325,
  SLOTFLOW_NODE_SURCHARGE_DURATION = 326,

  /* One value for each link. */
  SLOTFLOW_LINK_PEAK_FLOW = 350, /* Its size, in either direction. */
  SLOTFLOW_LINK_PEAK_FLOW_TIME = 351,
  SLOTFLOW_LINK_PEAK_VELOCITY = 352,
  SLOTFLOW_LINK_PEAK_DEPTH = 353,
  SLOTFLOW_LINK_FULL_DURATION = 354, /* At both ends. */
  SLOTFLOW_LINK_PUMPED_VOLUME = 355,
  SLOTFLOW_LINK_PUMP_STARTS = 356
} slotflow_result_quantity;

/* What the run has come to so far. The result does not change as the run goes on. */
int slotflow_run_summarize(slotflow_run run, slotflow_result *result);

int slotflow_result_get(slotflow_result result, slotflow_result_quantity quantity, double *values, int count);

int slotflow_result_free(slotflow_result result);

/* ---- Design formulas. A question that has no answer gives NAN and SLOTFLOW_OK. ---- */

typedef enum slotflow_law {
  SLOTFLOW_MANNING = 0,         /* The coefficient is n. */
  SLOTFLOW_COLEBROOK_WHITE = 1, /* The coefficient is the sand roughness k; 0 for a smooth pipe. */
  SLOTFLOW_HAZEN_WILLIAMS = 2,  /* The coefficient is C. */
  SLOTFLOW_YOO_KANG = 3,        /* These two take a material. */
  SLOTFLOW_YOO_LEE = 4
} slotflow_law;

typedef enum slotflow_material {
  SLOTFLOW_GALVANIZED_IRON = 0,
  SLOTFLOW_CAST_IRON = 1,
  SLOTFLOW_WROUGHT_IRON = 2
} slotflow_material;

typedef struct slotflow_friction {
  slotflow_law law;
  slotflow_material material;
  double coefficient;
  double viscosity; /* Kinematic; 0 for water at 20 C. */
} slotflow_friction;

/* Darcy's f, and the head lost per metre, in a full pipe. For another section give four times its hydraulic radius. */
int slotflow_friction_factor(const slotflow_friction *friction, double velocity, double diameter, double *factor);
int slotflow_friction_slope(const slotflow_friction *friction, double velocity, double diameter, double *slope);

/* Why the law does not hold for this flow; "" where it does. It lasts until this thread asks again or ends. */
int slotflow_friction_warning(const slotflow_friction *friction, double velocity, double diameter, const char **warning);

/* Steady flow in a round pipe. A flow above the capacity has no normal depth. */
int slotflow_pipe_capacity(const slotflow_friction *friction, double diameter, double slope, double *flow);
int slotflow_pipe_normal_depth(const slotflow_friction *friction, double diameter, double slope, double flow, double *depth);
int slotflow_pipe_critical_depth(double diameter, double flow, double *depth);

typedef enum slotflow_manhole_shape { SLOTFLOW_CIRCULAR = 0, SLOTFLOW_SQUARE = 1 } slotflow_manhole_shape;

/* The velocity heads lost at a surcharged manhole where a lateral at 90 degrees brings this share of the outflow, after Kim,
 * Choi and Yoon. The circular fit as printed goes negative, so two of its signs are swapped by inference. */
int slotflow_manhole_coefficient(slotflow_manhole_shape shape, double lateral_ratio, double *coefficient);

typedef enum slotflow_benching {
  SLOTFLOW_FLAT = 0,
  SLOTFLOW_DEPRESSED = 1,
  SLOTFLOW_HALF_BENCHED = 2,
  SLOTFLOW_FULL_BENCHED = 3,
  SLOTFLOW_IMPROVED = 4
} slotflow_benching;

typedef struct slotflow_access_inflow {
  double flow;
  double angle;  /* From the outlet, in degrees: 180 is straight through. */
  double height; /* Of its invert above the outlet's. */
} slotflow_access_inflow;

typedef struct slotflow_access_hole {
  double outlet_diameter;
  double outlet_energy; /* The total head at the outlet pipe's upstream end, above its invert. */
  double outlet_velocity;
  slotflow_benching benching;
  int is_supercritical;
} slotflow_access_hole;

/* The energy level above the outlet's invert, by the FHWA method of HEC-22. The outlet carries the sum of the inflows. */
int slotflow_access_hole_energy(const slotflow_access_hole *hole, const slotflow_access_inflow *inflows, int count,
                                double *energy);

typedef enum slotflow_threshold {
  SLOTFLOW_YOO = 0,
  SLOTFLOW_VAN_RIJN = 1,
  SLOTFLOW_IWAGAKI = 2,
  SLOTFLOW_YOO_KIM = 3
} slotflow_threshold;

typedef struct slotflow_sediment {
  double grain_size;
  double relative_density; /* 0 for 2.65. */
  slotflow_threshold threshold;
} slotflow_sediment;

/* Self-cleansing in a full pipe, after Yoo and Lee: the shear that moves the grains, the least slope and velocity for a
 * diameter, the least diameter for a slope, and the greatest diameter for a flow. */
int slotflow_sediment_critical_shear(const slotflow_sediment *sediment, double *shear);
int slotflow_sediment_least_slope(const slotflow_sediment *sediment, double diameter, double *slope);
int slotflow_sediment_least_velocity(const slotflow_sediment *sediment, const slotflow_friction *friction, double diameter,
                                     double *velocity);
int slotflow_sediment_diameter_for_slope(const slotflow_sediment *sediment, double slope, double *diameter);
int slotflow_sediment_diameter_for_flow(const slotflow_sediment *sediment, const slotflow_friction *friction, double flow,
                                        double *diameter);

/* Why the threshold law does not hold for these grains, as slotflow_friction_warning, with which it shares its buffer. */
int slotflow_sediment_warning(const slotflow_sediment *sediment, const char **warning);

typedef enum slotflow_siphon_ends { SLOTFLOW_STREAMLINED = 0, SLOTFLOW_BROKEN_BACK = 1, SLOTFLOW_TANKS = 2 } slotflow_siphon_ends;

/* An inverted siphon in a trapezoidal canal, by the US Bureau of Reclamation's method as Han gives it. */
typedef struct slotflow_siphon {
  double flow;
  double roughness; /* Manning's n. */
  double canal_bottom_width;
  double canal_depth;
  double canal_side_slope; /* Run over rise. */
  double diameter;         /* Of the barrel, as is the length. */
  double length;
  double inlet_length; /* Of the open transitions. */
  double outlet_length;
  double closed_length; /* Of each of the two closed ones. */
  double bend_loss;     /* Velocity heads, in all bends together. */
  double margin;        /* The share of the losses that is added to them, such as 0.1. */
  slotflow_siphon_ends ends;
} slotflow_siphon;

/* The fall that the siphon needs, and the least barrel that needs no more than a given fall. */
int slotflow_siphon_head(const slotflow_siphon *siphon, double *head);
int slotflow_siphon_diameter(const slotflow_siphon *siphon, double head, double *diameter);

#ifdef __cplusplus
}
#endif

#endif
