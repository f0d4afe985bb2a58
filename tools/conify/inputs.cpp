#include "inputs.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "output_file.hpp"

namespace cli {
namespace {

namespace fs = std::filesystem;
using conify::InputFormat;

InputFormat format_by_name(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension == ".svg" || extension == ".svgz") return InputFormat::svg;
  for (const char* font : {".ttf", ".otf", ".ttc", ".otc", ".woff", ".woff2", ".pfa", ".pfb"})
    if (extension == font) return InputFormat::font;
  return InputFormat::unknown;
}

// The content decides. Where it is no known format the name does, so that a damaged file in a
// folder is reported and not passed over.
void inspect(Input& input) {
  std::optional<InputFormat> format = InputFormat::unknown;
  if (const int file = open(input.path.c_str(), O_RDONLY | O_CLOEXEC); file >= 0) {
    std::array<char, 1024> start;
    const ssize_t count = read(file, start.data(), start.size());
    if (struct stat status{}; fstat(file, &status) == 0)
      input.identity = {status.st_dev, status.st_ino};
    close(file);
    if (count > 0) format = conify::detect_format({start.data(), static_cast<std::size_t>(count)});
  }
  if (!format)
    if (const auto whole = conify::read_file(input.path)) format = conify::detect_format(*whole);
  input.format = format.value_or(InputFormat::unknown);
  if (input.format == InputFormat::unknown) input.format = format_by_name(input.path);
}

class Finder {
 public:
  explicit Finder(const Arguments& arguments)
      : arguments_(arguments), output_(identity_of(arguments.output)) {}

  Inputs run() && {
    for (const std::string& name : arguments_.inputs) {
      std::error_code error;
      const fs::file_status status = fs::status(name, error);
      if (name == "-" || fs::is_other(status)) {
        add_stream(name);
      } else if (fs::is_directory(status)) {
        found_.has_folder = true;
        add_folder(name, {});
      } else {
        inspect(found_.files.emplace_back(Input{name, fs::path(name).filename()}));
      }
    }
    return std::move(found_);
  }

 private:
  void add_stream(const std::string& name) {
    auto content = conify::read_file(name);
    if (!content) return found_.failures.push_back(content.error());
    const InputFormat format = conify::detect_format(*content).value_or(InputFormat::unknown);
    found_.files.push_back({name == "-" ? "standard input" : name,
                            name == "-" ? "stdin.svg" : fs::path(name).filename(), false, format,
                            std::nullopt, std::move(content).value()});
  }

  bool is_wanted(InputFormat format) const {
    if (format == InputFormat::font) return !arguments_.in_place;
    return format == InputFormat::svg &&
           arguments_.options.write.format != conify::OutputFormat::ttf;
  }

  void add_folder(const fs::path& folder, const fs::path& relative) {
    std::error_code error;
    std::vector<fs::directory_entry> entries;
    for (fs::directory_iterator each(folder, error); !error && each != fs::directory_iterator();
         each.increment(error))
      entries.push_back(*each);
    if (error) found_.failures.push_back({"cannot read the folder: " + error.message(), folder});
    std::ranges::sort(
        entries, {}, [](const auto& entry) -> const std::string& { return entry.path().native(); });
    for (const fs::directory_entry& entry : entries) {
      const fs::path name = entry.path().filename();
      if (entry.is_directory(error)) {
        // A link may lead in a circle, and the output folder holds what an earlier run wrote.
        if (!entry.is_symlink(error) && identity_of(entry.path()) != output_)
          add_folder(entry.path(), relative / name);
      } else if (!entry.is_other(error) && !is_temporary(name)) {
        Input input{entry.path(), relative / name, true};
        inspect(input);
        if (is_wanted(input.format)) found_.files.push_back(std::move(input));
      }
    }
  }

  const Arguments& arguments_;
  std::optional<FileIdentity> output_;
  Inputs found_;
};

}  // namespace

std::optional<FileIdentity> identity_of(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return std::nullopt;
  return FileIdentity{status.st_dev, status.st_ino};
}

Inputs find_inputs(const Arguments& arguments) { return Finder(arguments).run(); }

}  // namespace cli
