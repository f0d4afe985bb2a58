/* What the library exports, and under which names. */
#ifndef CONIFY_EXPORT_H
#define CONIFY_EXPORT_H

#if defined(CONIFY_STATIC)
#define CONIFY_API
#elif defined(_WIN32) && defined(CONIFY_BUILDING)
#define CONIFY_API __declspec(dllexport)
#elif defined(_WIN32)
#define CONIFY_API __declspec(dllimport)
#else
#define CONIFY_API __attribute__((visibility("default")))
#endif

/* C++ programs write conify::, and get this. Its structs may grow with each release, so a program
 * that was compiled for another one fails to link instead of misreading them. */
#define CONIFY_NAMESPACE conify::inline v1_3

#endif
