// Count the the sheets in a tray.
int sheets(int tray) { return tray / 80; }
