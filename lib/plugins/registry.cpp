// The readers and writers of a Registry. They are checked here, where the built-in formats are
// known.
#include "api/formats.hpp"
#include "pipeline/options.hpp"
#include "support/attempt.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// In lower case and with its dot. It becomes a part of file names, so it must be one plain word.
std::string checked_extension(std::string_view given) {
  const std::string_view word = given.substr(given.starts_with('.') ? 1 : 0);
  if (word.empty() || !ranges::all_of(word, is_word))
    throw Error(Code::invalid_argument,
                fmt::format("{} is no extension, such as .dxf", in_quotes(given)));
  return '.' + lowercase(word);
}

template <class Plugin>
void settle_format(Plugin& format, std::string_view kind, bool has_function, bool is_built_in,
                   const std::vector<std::shared_ptr<const Plugin>>& others) {
  require_name(format.name);
  const auto refuse = [&](std::string_view fault) {
    throw Error(Code::invalid_argument, fmt::format("the {} {} {}", kind, format.name, fault));
  };
  if (!has_function) refuse("has no function");
  if (format.extensions.empty()) refuse("has no extension");
  if (is_built_in ||
      ranges::any_of(others, [&](const auto& other) { return other->name == format.name; }))
    refuse("has a name that is already taken");
  for (std::string& extension : format.extensions) extension = checked_extension(extension);
}

}  // namespace

Result<Done> Registry::add_reader(FormatReader reader) {
  return attempt([&] {
    settle_format(reader, "reader", static_cast<bool>(reader.read), false, readers_);
    for (const std::string& extension : reader.extensions)
      if (input_format_by_extension(extension) != InputFormat::unknown ||
          with_extension(readers_, extension) != nullptr)
        throw Error(Code::invalid_argument,
                    fmt::format("the reader {} has the extension {}, which is already taken",
                                reader.name, extension));
    readers_.push_back(std::make_shared<const FormatReader>(std::move(reader)));
  });
}

Result<Done> Registry::add_writer(FormatWriter writer) {
  return attempt([&] {
    settle_format(writer, "writer", static_cast<bool>(writer.write), parse_format(writer.name).ok(),
                  writers_);
    writers_.push_back(std::make_shared<const FormatWriter>(std::move(writer)));
  });
}

}  // namespace CONIFY_NAMESPACE
