#include "ui/x11/image.h"

#include <stdlib.h>
#include <sys/shm.h>

enum {
  PIXEL_BITS = 32
};

bool fbm_image_find_visual(Display* display, XVisualInfo* visual)
{
  for (int depth = 24; depth <= 32; depth += 8) {
    if (XMatchVisualInfo(display, DefaultScreen(display), depth, TrueColor, visual) &&
        visual->red_mask == 0xFF0000U && visual->blue_mask == 0xFFU) {
      return true;
    }
  }
  return false;
}

static bool share(FbmImage* image, Display* display, size_t bytes)
{
  XShmSegmentInfo* segment = &image->segment;
  segment->shmid = XShmQueryExtension(display) ? shmget(IPC_PRIVATE, bytes, IPC_CREAT | 0600) : -1;
  if (segment->shmid < 0) {
    return false;
  }
  segment->shmaddr = shmat(segment->shmid, NULL, 0);
  segment->readOnly = True;
  const bool mapped = (intptr_t)segment->shmaddr != -1;
  struct shmid_ds status = {0};
  if (mapped) {
    XShmAttach(display, segment);
    XSync(display, False);
    // A server on another machine cannot have attached it, which the count of users shows.
    shmctl(segment->shmid, IPC_STAT, &status);
  }
  shmctl(segment->shmid, IPC_RMID, NULL); // freed when its last user ends, even by a crash
  if (mapped && status.shm_nattch < 2) {
    XShmDetach(display, segment);
    shmdt(segment->shmaddr);
  }
  return status.shm_nattch >= 2;
}

void fbm_image_create(FbmImage* image, Display* display, const XVisualInfo* visual, FbmSize size)
{
  XImage* made = XCreateImage(display, visual->visual, (unsigned)visual->depth, ZPixmap, 0, NULL,
                              (unsigned)size.width, (unsigned)size.height, PIXEL_BITS, 0);
  *image = (FbmImage){.image = made};
  if (made && made->bits_per_pixel == PIXEL_BITS) {
    const size_t bytes = (size_t)made->bytes_per_line * (size_t)made->height;
    const uint16_t one = 1;
    image->shared = share(image, display, bytes);
    made->data = image->shared ? image->segment.shmaddr : calloc(1, bytes);
    made->obdata = image->shared ? (char*)&image->segment : NULL;
    made->byte_order = *(const uint8_t*)&one ? LSBFirst : MSBFirst;
  }
  if (made && !made->data) {
    fbm_image_destroy(image, display);
  }
}

void fbm_image_destroy(FbmImage* image, Display* display)
{
  if (image->shared) {
    XShmDetach(display, &image->segment);
    shmdt(image->segment.shmaddr);
    image->image->data = NULL;
    image->image->obdata = NULL;
  }
  if (image->image) {
    XDestroyImage(image->image);
  }
  *image = (FbmImage){0};
}

void fbm_image_put(const FbmImage* image, Display* display, Window window, GC gc, FbmBox part)
{
  const int x = (int)fmax(floor(part.x), 0.0);
  const int y = (int)fmax(floor(part.y), 0.0);
  const int width = (int)fmin(ceil(fbm_box_right(part)), image->image->width) - x;
  const int height = (int)fmin(ceil(fbm_box_bottom(part)), image->image->height) - y;
  if (width <= 0 || height <= 0) {
    return;
  }
  if (image->shared) {
    XShmPutImage(display, window, gc, image->image, x, y, x, y, (unsigned)width, (unsigned)height,
                 False);
  } else {
    XPutImage(display, window, gc, image->image, x, y, x, y, (unsigned)width, (unsigned)height);
  }
}
