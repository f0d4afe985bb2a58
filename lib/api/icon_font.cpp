// Icon fonts, in C++ and in C.
#include "conify/icon_font.hpp"

#include "api/c_handles.hpp"
#include "icons/kit.hpp"
#include "support/attempt.hpp"
#include "support/format.hpp"

namespace CONIFY_NAMESPACE {

#if !CONIFY_FONTS
std::optional<IconKit> kit_of(const std::vector<IconFile>& /*files*/, const Options& /*options*/,
                              std::vector<Diagnostic>& /*failures*/) {
  throw Error(Code::invalid_argument, "this conify is built without fonts");
}
#endif

Result<IconKit> make_icon_font(const std::vector<IconFile>& files, const Options& options) {
  return attempt([&] {
    std::vector<Diagnostic> failures;
    if (auto kit = kit_of(files, options, failures)) return std::move(*kit);
    if (failures.size() > 1)
      failures[0].message += fmt::format(" (and {} more fail)", failures.size() - 1);
    throw Error(failures[0]);
  });
}

}  // namespace CONIFY_NAMESPACE

conify_status conify_make_icon_font(const conify_file* icons, size_t count,
                                    const conify_pipeline* pipeline, const conify_options* options,
                                    conify_warning_fn warn, void* user, conify_output** output) {
  using namespace conify;
  return c_api::create(output, {options}, CONIFY_FAILED, [&] {
    std::vector<IconFile> files;
    for (std::size_t i = 0; i < count; ++i) {
      if (icons == nullptr || icons[i].name == nullptr || icons[i].data == nullptr)
        throw Error(Code::invalid_argument, "an icon, its name or its data is NULL");
      files.push_back({icons[i].name, {static_cast<const char*>(icons[i].data), icons[i].size}});
    }
    const Options chosen = c_api::options_of(pipeline, options);
    c_api::report(idle_in_icon_font(options->value, chosen), warn, user);
    IconKit kit = make_icon_font(files, chosen).value();
    c_api::report(kit.warnings, warn, user);
    return conify_output{{.output = {}, .warnings = {}, .summary = kit.summary},
                         std::move(kit.files)};
  });
}

int conify_output_file(const conify_output* output, size_t index, conify_file* file) {
  if (output == nullptr || file == nullptr || index >= output->files.size()) return 0;
  const auto& [name, content] = output->files[index];
  *file = {name.c_str(), content.c_str(), content.size()};
  return 1;
}
