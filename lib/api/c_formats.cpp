#include "api/c_formats.hpp"

#include "api/c_call.hpp"
#include "api/c_pass.hpp"
#include "api/c_segments.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

std::vector<std::string> extensions_in(const char* list) {
  const std::vector<std::string_view> each = words(list != nullptr ? list : "");
  return {each.begin(), each.end()};
}

// As a string, so that a NUL follows it.
void show_input(CCall& call, const std::string& content) {
  call.input = content.c_str();
  call.input_size = content.size();
}

Drawing read_in_c(const CFunction& function, std::string_view content, ReaderContext& context) {
  const std::string input(content);
  Drawing drawing;
  CCall call(function);
  show_input(call, input);
  call.read = &drawing;
  call.run();
  if (!call.lines.empty()) drawing.outlines.push_back(call.take_emitted());
  for (unsigned id = 0; Outline & outline : drawing.outlines)
    if (outline.glyph) outline.glyph->id = id++;
  context = {std::move(call.lines), std::move(call.warnings)};
  return drawing;
}

bool recognize_in_c(const CFunction& function, std::string_view start) {
  const std::string input(start);
  CCall call(function);
  show_input(call, input);
  return call.answer() != 0;
}

// The outline is null at the beginning and the end.
void write_in_c(const CFunction& function, const Outline* outline, WriterContext& context) {
  if (!context.state.has_value()) context.state = SharedPlan();
  CCall call(function);
  call.show(context.drawing);
  if (outline != nullptr) call.show(*outline);
  call.keep_plan_in(std::any_cast<SharedPlan&>(context.state));
  call.index = context.index;
  call.count = context.count;
  call.budget = context.budget;
  call.decimals = context.decimals;
  call.output = &context.output;
  call.run();
  context.spent = call.spent;
  call.move_warnings_to(context.warnings);
}

}  // namespace

FormatReader wrap_reader(const conify_reader* descriptors, std::size_t index,
                         const std::shared_ptr<void>& library) {
  const conify_reader given = element_of(descriptors, index, "a reader");
  FormatReader reader{.name = text_of(given.name),
                      .help = text_of(given.help),
                      .extensions = extensions_in(given.extensions),
                      .binary = (given.flags & CONIFY_BINARY) != 0};
  if (given.read != nullptr)
    reader.read = std::bind_front(read_in_c, CFunction{given.read, given.data, library});
  if (given.recognizes != nullptr)
    reader.recognizes =
        std::bind_front(recognize_in_c, CFunction{given.recognizes, given.data, library});
  return reader;
}

FormatWriter wrap_writer(const conify_writer* descriptors, std::size_t index,
                         const std::shared_ptr<void>& library) {
  const conify_writer given = element_of(descriptors, index, "a writer");
  FormatWriter writer{.name = text_of(given.name),
                      .help = text_of(given.help),
                      .extensions = extensions_in(given.extensions),
                      .accepts = from_c_kinds(given.accepts),
                      .approximates = (given.flags & CONIFY_APPROXIMATES) != 0};
  const auto function = [&](int (*run)(conify_call*)) {
    return CFunction{run, given.data, library};
  };
  if (given.write != nullptr)
    writer.write = [write = function(given.write)](const Outline& outline, WriterContext& context) {
      write_in_c(write, &outline, context);
    };
  if (given.begin != nullptr)
    writer.begin = std::bind_front(write_in_c, function(given.begin), nullptr);
  if (given.end != nullptr) writer.end = std::bind_front(write_in_c, function(given.end), nullptr);
  return writer;
}

}  // namespace CONIFY_NAMESPACE
