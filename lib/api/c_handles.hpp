// What the handles of the C API hold, and how its functions report.
#pragma once

#include "api/option_table.hpp"
#include "conify/conify.h"
#include "conify/icon_font.hpp"
#include "support/attempt.hpp"
#include "support/ranges.hpp"

struct conify_registry {
  conify::Registry value;
};
struct conify_pipeline {
  conify::Pipeline value;
  std::vector<conify::Diagnostic> warnings{};  // of the options that made it; each run gives them
};
struct conify_options {
  conify::Request value{};
};
struct conify_output {
  conify::Conversion value;
  std::vector<conify::KitFile> files{};
};
struct conify_outline {
  conify::Outline value;
  std::vector<std::size_t> origins{};
};

namespace conify::c_api {

// Keeps the reason for conify_last_error(). Some codes have a status of their own.
conify_status failed(conify_status status, Code code, std::string_view message);

void report(const std::vector<Diagnostic>& warnings, conify_warning_fn warn, void* user);

// Either may be null.
Options options_of(const conify_pipeline* pipeline, const conify_options* options);

// The warnings for those of the options that do nothing on such an input. Null options have none.
std::vector<Diagnostic> idle_options_of(const conify_options* options, const Options& chosen,
                                        InputFormat input);

// Runs the work unless a needed pointer is null. An Error from it gives `on_error`.
template <class Work>
conify_status guarded(std::initializer_list<const void*> needed, conify_status on_error,
                      Work work) noexcept {
  if (ranges::find(needed, nullptr) != needed.end())
    return failed(CONIFY_INVALID, Code::invalid_argument, "an argument is NULL");
  const Result<Done> done = attempt(work);
  return done ? CONIFY_OK : failed(on_error, done.error().code, to_string(done.error()));
}

// Makes a handle of what make() returns.
template <class Handle, class Make>
conify_status create(Handle** handle, std::initializer_list<const void*> needed,
                     conify_status on_error, Make make) {
  if (handle == nullptr)
    return failed(CONIFY_INVALID, Code::invalid_argument, "an argument is NULL");
  *handle = nullptr;
  return guarded(needed, on_error, [&] { *handle = new Handle{make()}; });
}

}  // namespace conify::c_api
