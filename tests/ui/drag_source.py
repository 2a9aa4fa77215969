"""A GTK 3 window from which a URI can be dragged, as from a file manager."""
import ctypes
import sys
from ctypes import CFUNCTYPE, c_char_p, c_uint, c_void_p

BUTTON_1, COPY = 1 << 8, 1 << 1
gtk = ctypes.CDLL("libgtk-3.so.0")


@CFUNCTYPE(None, c_void_p, c_void_p, c_void_p, c_uint, c_uint, c_void_p)
def give(widget, context, selection, info, time, data):
    gtk.gtk_selection_data_set_uris(c_void_p(selection), (c_char_p * 2)(sys.argv[1].encode(), None))


@CFUNCTYPE(None, c_void_p, c_void_p, c_void_p)
def announce(widget, context, data):
    print("dragging", flush=True)


gtk.gtk_init(None, None)
gtk.gtk_window_new.restype = gtk.gtk_button_new.restype = c_void_p
window, button = c_void_p(gtk.gtk_window_new(0)), c_void_p(gtk.gtk_button_new())
gtk.gtk_window_set_title(window, b"Files")
gtk.gtk_window_move(window, 1600, 900)
gtk.gtk_container_add(window, button)
gtk.gtk_drag_source_set(button, BUTTON_1, None, 0, COPY)
gtk.gtk_drag_source_add_uri_targets(button)
gtk.g_signal_connect_data(button, b"drag-data-get", give, None, None, 0)
gtk.g_signal_connect_data(button, b"drag-begin", announce, None, None, 0)
gtk.gtk_widget_show_all(window)
gtk.gtk_main()
