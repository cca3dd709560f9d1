/* A library that uses a function of another which it does not link, as Debian's Coin3D does with Xlib. */
extern char BORROWED[];

void *borrowed_function = BORROWED;
