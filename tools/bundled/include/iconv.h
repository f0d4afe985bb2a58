/* iconv, where a package brings its own. See ../libraries.cmake. */
#pragma once

#include <stddef.h>

#ifdef __wasm__
#define iconv_open host_iconv_open
#define iconv host_iconv
#define iconv_close host_iconv_close
#endif

typedef void* iconv_t;

#ifdef __cplusplus
extern "C" {
#endif
iconv_t iconv_open(const char* to, const char* from);
size_t iconv(iconv_t converter, char** in, size_t* unread, char** out, size_t* room);
int iconv_close(iconv_t converter);
#ifdef __cplusplus
}
#endif
