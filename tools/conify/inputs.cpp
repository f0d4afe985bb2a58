#include "inputs.hpp"

#include <algorithm>

#include "api/formats.hpp"
#include "support/attempt.hpp"
#include "support/paths.hpp"
#include "support/text.hpp"
#include "system/output_file.hpp"
#include "system/threads.hpp"
#include "system/wildcards.hpp"

namespace cli {
namespace {

namespace paths = conify::paths;
using conify::InputFormat;

// A reader that fails to answer is asked again by the conversion, which reports that.
bool is_for_plugin(const Input& input, std::string_view start, conify::ReadOptions options) {
  if (input.format != InputFormat::unknown) return false;
  options.name = input.path;
  const auto reader = conify::attempt([&] { return conify::reader_for(start, options); });
  return !reader || *reader != nullptr;
}

// The content decides. Where it is no known format the name does, so that a damaged file in a
// folder is reported and not passed over.
void inspect(Input& input, const conify::ReadOptions& options) {
  const std::string start = conify::system::read_start(input.path);
  std::optional<InputFormat> format =
      start.empty() ? InputFormat::unknown : conify::detect_format(start);
  if (!format)
    if (const auto whole = conify::read_file(input.path)) format = conify::detect_format(*whole);
  input.format = format.value_or(InputFormat::unknown);
  if (is_for_plugin(input, start, options)) input.format = InputFormat::plugin;
  if (input.format == InputFormat::unknown)
    input.format = conify::input_format_by_extension(extension_of(input.path));
}

// macOS puts a file of attributes beside each that it zips or copies to another system.
bool is_attribute_file(std::string_view name) { return name.starts_with("._"); }

// Whether a file of this format in a folder is an input. IR is more often an earlier result.
bool is_wanted(const Arguments& arguments, InputFormat format) {
  if (format == InputFormat::unknown || format == InputFormat::ir) return false;
  if (arguments.in_place || arguments.given.has("icon-font")) return format == InputFormat::svg;
  const InputFormat needed = format_of(arguments.options.write).made_from;
  return needed == InputFormat::unknown || needed == format;
}

class Finder {
 public:
  explicit Finder(const Arguments& arguments)
      : arguments_(arguments), output_(identity_of(arguments.output)) {}

  Inputs run() && {
    for (const std::string& name : arguments_.inputs) {
      const std::optional<Kind> kind = kind_of(name);
      if (kind && conify::is_font_source(name) && arguments_.options.read.readers.empty()) {
        found_.failures.push_back({std::string(conify::advice_for_font_sources), name});
      } else if (name == "-" || kind == Kind::other) {
        add_stream(name);
      } else if (kind == Kind::folder) {
        found_.has_folder = true;
        add_folder(name, {});
      } else if (!kind && conify::system::has_wildcard(name)) {
        found_.failures.push_back({"no file matches this pattern", name});
      } else {
        found_.files.push_back({name, paths::name(name)});
      }
    }
    std::vector<Input>& files = found_.files;
    const bool may_overwrite = output_ || arguments_.in_place || !arguments_.preview.empty();
    conify::system::parallel_for(files.size(), arguments_.options.threads, 1, [&](std::size_t i) {
      Input& input = files[i];
      if (input.content) return;
      if (may_overwrite) input.identity = identity_of(input.path);
      if (is_taken_by_name(input)) {
        input.format = InputFormat::svg;
      } else {
        inspect(input, arguments_.options.read);
      }
    });
    std::erase_if(files, [&](const Input& input) {
      return input.in_folder && !is_wanted(arguments_, input.format);
    });
    return std::move(found_);
  }

 private:
  void add_stream(const std::string& name) {
    auto content = conify::read_file(name);
    if (!content) return found_.failures.push_back(content.error());
    const InputFormat format = conify::detect_format(*content).value_or(InputFormat::unknown);
    found_.files.push_back({name == "-" ? "standard input" : name,
                            name == "-" ? "stdin.svg" : paths::name(name), false, format,
                            std::nullopt, std::move(content).value()});
  }

  // Whatever an .svg in a folder holds, it is converted to that name or reported. So it need not be
  // opened twice, which counts in a folder of thousands.
  bool is_taken_by_name(const Input& input) const {
    return input.in_folder && input.path.ends_with(".svg") && !arguments_.in_place &&
           is_wanted(arguments_, InputFormat::svg);
  }

  // `relative` is empty or ends in a slash.
  void add_folder(const std::string& folder, const std::string& relative) {
    std::error_code error;
    const auto entries = conify::system::list_folder(folder, error);
    if (error) found_.failures.push_back({"cannot read the folder: " + error.message(), folder});
    const std::string prefix = folder.ends_with('/') ? folder : folder + '/';
    above_.push_back(identity_of(folder));
    if (found_.files.empty()) found_.files.reserve(entries.size());
    for (const auto& [name, is_folder] : entries) {
      if (is_folder && is_new_ground(identity_of(prefix + name)))
        add_folder(prefix + name, relative + name + '/');
      if (!is_folder && !conify::system::is_temporary(name) && !is_attribute_file(name))
        found_.files.push_back({prefix + name, relative + name, true});
    }
    above_.pop_back();
  }

  // The output folder holds what an earlier run wrote. A share or a mount may hide that a folder is
  // a link to one above it.
  bool is_new_ground(const std::optional<FileIdentity>& folder) const {
    return !folder ||
           (folder != output_ && std::find(above_.begin(), above_.end(), folder) == above_.end());
  }

  const Arguments& arguments_;
  std::optional<FileIdentity> output_;
  std::vector<std::optional<FileIdentity>> above_;
  Inputs found_;
};

}  // namespace

Inputs find_inputs(const Arguments& arguments) { return Finder(arguments).run(); }

conify::Result<std::string> content_of(const Input& input) {
  return input.content ? *input.content : conify::read_file(input.path);
}

conify::Diagnostic nothing_found(const Arguments& arguments) {
  const bool takes_svg = is_wanted(arguments, InputFormat::svg);
  std::vector<std::string> wanted;
  if (takes_svg) wanted.emplace_back("SVG file");
  if (is_wanted(arguments, InputFormat::font)) wanted.emplace_back("font");
  if (is_wanted(arguments, InputFormat::plugin))
    for (const auto& reader : arguments.options.read.readers)
      wanted.push_back(reader->name + " file");
  return {"nothing is converted, as there is no " + conify::either_of(wanted) + " in it" +
              (takes_svg ? "; inline SVG in HTML, Vue or JSX is not read"
                         : "; to make a font of SVG icons, give --icon-font NAME"),
          conify::joined(arguments.inputs, ", ")};
}

}  // namespace cli
