/* What the command line keeps of a run's picture and sound. */
#ifndef APP_CAPTURES_H
#define APP_CAPTURES_H

#include "app/options.h"

typedef struct Captures Captures;

/* NULL if one of the files cannot be written, which is better known before a long run. */
Captures *captures_open(const Options *options, const cosmac_machine *machine, Error *error);
bool captures_add_frame(Captures *captures, const cosmac_machine *machine, Error *error);
/* Writes all that it can, collects what failed, and frees the captures. */
void captures_close(Captures *captures, const cosmac_machine *machine, Error *failures);
/* Takes NULL. */
void captures_discard(Captures *captures);

#endif
