/* A layout as a source of frames. */
#ifndef LK_FONTS_PLAYER_H
#define LK_FONTS_PLAYER_H

#include "fonts/layout.h"
#include "formats/image/source.h"

/* Plays the pages with their pauses and effects. With `stills` it gives each page once instead, and
 * a ticker in slices as wide as the sign. The layout must outlive the source. */
bool lk_player_open(lk_source *source, const lk_layout *layout, bool stills, lk_error *err);

#endif
