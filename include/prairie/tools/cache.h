/* Finished builds of forks, in the user's own cache folder. An entry is a folder named after its
 * inputs. It appears by one rename, so it is either whole or absent. */
#pragma once

/* The folder of all entries, made if need be. NULL if there is none that only this user can write.
 */
const char *cache_folder(void);
/* The entry built from exactly these inputs, or NULL. */
const char *cache_find(const char *folder, const char *inputs);
/* Makes the finished folder `built` the entry for these inputs, unless another run has. */
void cache_store(const char *folder, const char *inputs, const char *built);
