// The C API: errors, options and conversions.
#include <array>

#include "api/c_handles.hpp"
#include "conify/path_data.hpp"
#include "support/format.hpp"

namespace conify::c_api {
namespace {

// A fixed buffer, so that running out of memory can be reported too.
thread_local std::array<char, 1024> last_error{};

thread_local Code last_error_code = Code::unspecified, warning_code = Code::unspecified;

Conversion reported(Result<Conversion> result, conify_warning_fn warn, void* user) {
  report(result.value().warnings, warn, user);
  return std::move(result).value();
}

}  // namespace

conify_status failed(conify_status status, Code code, std::string_view message) {
  last_error[message.copy(last_error.data(), last_error.size() - 1)] = '\0';
  last_error_code = code;
  if (code == Code::cancelled) return CONIFY_CANCELLED;
  return code == Code::out_of_memory ? CONIFY_NO_MEMORY : status;
}

void report(const std::vector<Diagnostic>& warnings, conify_warning_fn warn, void* user) {
  if (warn == nullptr) return;
  for (const Diagnostic& warning : warnings) {
    warning_code = warning.code;
    warn(user, to_string(warning).c_str());
  }
}

Options options_of(const conify_pipeline* pipeline, const conify_options* options) {
  const conify_options given = options != nullptr ? *options : conify_options();
  Options chosen = options_for(given.value);
  if (pipeline != nullptr && given.value.names_passes())
    throw Error(Code::invalid_argument,
                "give either a pipeline or the options that make one, not both");
  if (pipeline != nullptr) chosen.pipeline = pipeline->value;
  return chosen;
}

std::vector<Diagnostic> idle_options_of(const conify_options* options, const Options& chosen,
                                        InputFormat input) {
  if (options == nullptr) return {};
  return idle_options({options->value, chosen, input == InputFormat::svg,
                       input == InputFormat::font,
                       input == InputFormat::ir || input == InputFormat::plugin});
}

}  // namespace conify::c_api

using namespace conify;
using namespace conify::c_api;

const char* conify_last_error() { return last_error.data(); }
const char* conify_last_error_code() { return name_of(last_error_code); }
const char* conify_warning_code() { return name_of(warning_code); }
const char* conify_version() { return version(); }

conify_status conify_options_new(conify_options** options) {
  return create(options, {}, CONIFY_FAILED, [] { return Request(); });
}

conify_status conify_options_set(conify_options* options, const char* key, const char* value) {
  return guarded({options, key, value}, CONIFY_INVALID,
                 [&] { set_option(options->value, key, value); });
}

conify_status conify_options_set_number(conify_options* options, const char* key, double value) {
  return guarded({options, key}, CONIFY_INVALID,
                 [&] { set_option(options->value, key, fmt::format("{}", value)); });
}

conify_status conify_options_set_progress(conify_options* options, conify_progress_fn progress,
                                          void* user) {
  return guarded({options}, CONIFY_INVALID, [&] {
    options->value.options.progress = [progress, user](std::size_t done, std::size_t total) {
      if (progress != nullptr && progress(user, done, total) != 0)
        throw Error(Code::cancelled, "cancelled");
    };
  });
}

conify_status conify_options_set_registry(conify_options* options,
                                          const conify_registry* registry) {
  return guarded({options, registry}, CONIFY_INVALID,
                 [&] { options->value.registry = registry->value; });
}

conify_status conify_convert(const void* input, size_t size, const conify_pipeline* pipeline,
                             const conify_options* options, conify_warning_fn warn, void* user,
                             conify_output** output) {
  return create(output, {input}, CONIFY_FAILED, [&] {
    const Options chosen = options_of(pipeline, options);
    const Document document =
        Document::read({static_cast<const char*>(input), size}, chosen.read).value();
    report(idle_options_of(options, chosen, document.format()), warn, user);
    return reported(document.convert(chosen), warn, user);
  });
}

conify_status conify_convert_path(const char* data, const conify_pipeline* pipeline,
                                  const conify_options* options, conify_warning_fn warn, void* user,
                                  conify_output** output) {
  return create(output, {data}, CONIFY_FAILED, [&] {
    const Options chosen = options_of(pipeline, options);
    report(idle_options_of(options, chosen, InputFormat::unknown), warn, user);
    return reported(convert_path_data(data, chosen), warn, user);
  });
}

const char* conify_output_data(const conify_output* output) {
  return output != nullptr ? output->value.output.c_str() : "";
}
size_t conify_output_size(const conify_output* output) {
  return output != nullptr ? output->value.output.size() : 0;
}

conify_status conify_output_summary(const conify_output* output, conify_summary* summary) {
  return guarded({output, summary}, CONIFY_INVALID, [&] {
    if (summary->size < sizeof *summary)
      throw Error(Code::invalid_argument, "set the summary's size to its sizeof");
    const Summary& s = output->value.summary;
    *summary = {sizeof *summary, s.outlines, s.kept,      s.curves_in,
                s.curves_out,    s.bytes_in, s.bytes_out, s.largest_error};
  });
}

conify_status conify_output_notes(const conify_output* output, conify_warning_fn note, void* user) {
  return guarded({output}, CONIFY_FAILED, [&] { report(output->value.notes, note, user); });
}

void conify_options_free(conify_options* options) { delete options; }
void conify_output_free(conify_output* output) { delete output; }
