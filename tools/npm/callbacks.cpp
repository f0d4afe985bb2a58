// The C API takes pointers to functions, which JavaScript cannot make. These pass a call on to it.
#include <array>

#include "conify/conify.h"

extern "C" {

// `user` is the number of a function in runtime.js.
#ifdef __wasm__
__attribute__((import_module("host"), import_name("call")))
#endif
int host_call(void* user, size_t first, size_t second);
}

namespace {

template <size_t which>
int call_plugin(conify_call* call) {
  return host_call(call->data, reinterpret_cast<size_t>(call), which);
}

}  // namespace

extern "C" {

const char* conify_js_structs() {
  return
#include "c_structs.inc"
      ;
}

conify_progress_fn conify_js_progress() { return host_call; }

using Visit = int (*)(void*, const void*);
Visit conify_js_visit() {
  return [](void* user, const void* item) {
    return host_call(user, reinterpret_cast<size_t>(item), 0);
  };
}

// A plugin has up to three functions, which share its `data`.
using PluginFunction = int (*)(conify_call*);
PluginFunction conify_js_plugin(int which) {
  constexpr std::array<PluginFunction, 3> functions{call_plugin<0>, call_plugin<1>, call_plugin<2>};
  return functions.at(which);
}

// The first of the functions in runtime.js drops what is kept under a number.
using Release = void (*)(void*);
Release conify_js_release() {
  return [](void* plan) { host_call(nullptr, reinterpret_cast<size_t>(plan), 0); };
}

conify_warning_fn conify_js_warn() {
  return [](void* user, const char* text) { host_call(user, reinterpret_cast<size_t>(text), 0); };
}
}
