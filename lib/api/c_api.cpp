#include <array>

#include "api/c_pass.hpp"
#include "api/c_segments.hpp"
#include "api/option_table.hpp"
#include "conify/conify.h"
#include "conify/convert.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

struct conify_registry {
  conify::Registry value;
};
struct conify_pipeline {
  conify::Pipeline value;
};
struct conify_options {
  conify::Request value;
};
struct conify_output {
  std::string value;
};
struct conify_outline {
  conify::Outline value;
};

namespace {

using namespace conify;

// A fixed buffer, so that running out of memory can be reported too.
thread_local std::array<char, 1024> last_error{};

thread_local Code last_error_code = Code::unspecified, warning_code = Code::unspecified;

conify_status failed(conify_status status, Code code, std::string_view message) {
  last_error[message.copy(last_error.data(), last_error.size() - 1)] = '\0';
  last_error_code = code;
  return code == Code::out_of_memory ? CONIFY_NO_MEMORY : status;
}

// Runs the work unless a needed pointer is null. An Error from it gives `on_error`.
template <class Work>
conify_status guarded(std::initializer_list<const void*> needed, conify_status on_error,
                      Work work) noexcept {
  if (ranges::find(needed, nullptr) != needed.end())
    return failed(CONIFY_INVALID, Code::invalid_argument, "an argument is NULL");
  try {
    work();
    return CONIFY_OK;
  } catch (const std::bad_alloc&) {
    return failed(CONIFY_NO_MEMORY, Code::out_of_memory, "out of memory");
  } catch (const Error& error) {
    const Code code = error.diagnostic().code;
    return failed(on_error, code == Code::unspecified ? Code::callback_failed : code, error.what());
  } catch (const std::exception& error) {
    return failed(on_error, Code::callback_failed, error.what());
  } catch (...) {
    return failed(CONIFY_FAILED, Code::callback_failed, "a callback threw an exception");
  }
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

void report(const std::vector<Diagnostic>& warnings, conify_warning_fn warn, void* user) {
  if (warn == nullptr) return;
  for (const Diagnostic& warning : warnings) {
    warning_code = warning.code;
    warn(user, to_string(warning).c_str());
  }
}

}  // namespace

const char* conify_last_error() { return last_error.data(); }
const char* conify_last_error_code() { return name_of(last_error_code); }
const char* conify_warning_code() { return name_of(warning_code); }
const char* conify_version() { return version(); }

conify_status conify_registry_new(conify_registry** registry) {
  return create(registry, {}, CONIFY_FAILED, [] { return Registry(); });
}

conify_status conify_registry_load_plugin(conify_registry* registry, const char* path) {
  return guarded({registry, path}, CONIFY_FAILED,
                 [&] { registry->value.load_plugin(path).value(); });
}

conify_status conify_registry_add_pass(conify_registry* registry, const conify_pass* pass) {
  return guarded({registry, pass}, CONIFY_INVALID,
                 [&] { registry->value.add(wrap_passes(pass, 1, nullptr).at(0)).value(); });
}

conify_status conify_pipeline_new(const conify_registry* registry, const char* passes,
                                  conify_pipeline** pipeline) {
  return create(pipeline, {passes}, CONIFY_INVALID, [&] {
    return Pipeline::parse(passes, registry != nullptr ? registry->value : Registry()).value();
  });
}

conify_status conify_options_new(conify_options** options) {
  return create(options, {}, CONIFY_FAILED, [] { return Request(); });
}

conify_status conify_options_set(conify_options* options, const char* key, const char* value) {
  return guarded({options, key, value}, CONIFY_INVALID,
                 [&] { set_option(options->value, key, value); });
}

conify_status conify_convert(const void* input, size_t size, const conify_pipeline* pipeline,
                             const conify_options* options, conify_warning_fn warn, void* user,
                             conify_output** output) {
  return create(output, {input}, CONIFY_FAILED, [&] {
    const Request request = options != nullptr ? options->value : Request();
    Options chosen = options_for(request, Registry());
    if (pipeline != nullptr && request.names_passes())
      throw Error(Code::invalid_argument,
                  "give either a pipeline or the options that make one, not both");
    if (pipeline != nullptr) chosen.pipeline = pipeline->value;
    Conversion result = convert({static_cast<const char*>(input), size}, chosen).value();
    report(result.warnings, warn, user);
    return std::move(result.output);
  });
}

const char* conify_output_data(const conify_output* output) {
  return output != nullptr ? output->value.c_str() : "";
}
size_t conify_output_size(const conify_output* output) {
  return output != nullptr ? output->value.size() : 0;
}

conify_status conify_outline_new(double tolerance, conify_outline** outline) {
  return create(outline, {}, CONIFY_INVALID, [&] {
    if (!(tolerance > 0) || !std::isfinite(tolerance))
      throw Error(Code::invalid_argument, "the tolerance must be a positive number");
    return Outline{.tolerance = tolerance};
  });
}

conify_status conify_outline_set_glyph(conify_outline* outline, double italic_angle) {
  return guarded({outline}, CONIFY_INVALID, [&] {
    if (!(std::abs(italic_angle) < 90))
      throw Error(Code::invalid_argument, "the italic angle must be between -90 and 90 degrees");
    outline->value.glyph = Glyph{.italic_angle = italic_angle};
  });
}

conify_status conify_outline_add(conify_outline* outline, const conify_segment* segment) {
  return guarded({outline, segment}, CONIFY_INVALID,
                 [&] { append(outline->value.contours, *segment); });
}

conify_status conify_outline_walk(const conify_outline* outline,
                                  int (*visit)(void*, const conify_segment*), void* user) {
  return guarded({outline, reinterpret_cast<const void*>(visit)}, CONIFY_FAILED, [&] {
    for (const conify_segment& segment : to_c_segments(outline->value.contours))
      if (visit(user, &segment) != 0) return;
  });
}

double conify_outline_error(const conify_outline* outline) {
  return outline != nullptr ? outline->value.error : 0;
}

conify_status conify_pipeline_run(const conify_pipeline* pipeline, const conify_outline* input,
                                  conify_warning_fn warn, void* user, conify_outline** result) {
  return create(result, {input}, CONIFY_FAILED, [&] {
    Processed processed =
        (pipeline != nullptr ? pipeline->value : Pipeline()).run(input->value).value();
    report(processed.warnings, warn, user);
    return std::move(processed.outline);
  });
}

conify_status conify_pipeline_run_masters(const conify_pipeline* pipeline,
                                          const conify_outline* const* masters, size_t count,
                                          conify_warning_fn warn, void* user,
                                          conify_outline** results) {
  if (results != nullptr) std::fill_n(results, count, nullptr);
  if (masters != nullptr && std::find(masters, masters + count, nullptr) != masters + count)
    return failed(CONIFY_INVALID, Code::invalid_argument, "a master is NULL");
  return guarded(
      {static_cast<const void*>(masters), static_cast<const void*>(results)}, CONIFY_FAILED, [&] {
        std::vector<Outline> given(count);
        for (std::size_t m = 0; m < count; ++m) given[m] = masters[m]->value;
        ProcessedMasters processed = (pipeline != nullptr ? pipeline->value : Pipeline())
                                         .run_masters(std::move(given))
                                         .value();
        report(processed.warnings, warn, user);
        // The caller gets all of them or none.
        std::vector<std::unique_ptr<conify_outline>> made(count);
        for (std::size_t m = 0; m < count; ++m)
          made[m] =
              std::make_unique<conify_outline>(conify_outline{std::move(processed.outlines[m])});
        for (std::size_t m = 0; m < count; ++m) results[m] = made[m].release();
      });
}

void conify_registry_free(conify_registry* registry) { delete registry; }
void conify_pipeline_free(conify_pipeline* pipeline) { delete pipeline; }
void conify_options_free(conify_options* options) { delete options; }
void conify_output_free(conify_output* output) { delete output; }
void conify_outline_free(conify_outline* outline) { delete outline; }
