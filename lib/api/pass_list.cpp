#include "api/pass_list.hpp"

#include "support/text.hpp"
#include "svg/css/selector.hpp"

namespace CONIFY_NAMESPACE {
namespace {

using Passes = std::vector<std::string>;

Passes passes_in(std::string_view list) {
  Passes passes;
  for (bool has_more = !trim(list).empty(); has_more;) {
    const std::size_t end = find_top_level(list, ",");
    passes.emplace_back(list.substr(0, end));
    has_more = end < list.size();
    list.remove_prefix(std::min(end + 1, list.size()));
  }
  return passes;
}

std::string_view name_of_pass(std::string_view pass) {
  return trim(pass.substr(0, pass.find('(')));
}

// Unless it comes earlier anyway.
void put_before(std::string_view later, const std::string& pass, Passes& passes) {
  const auto first = ranges::find_if(passes, [&](const std::string& each) {
    return is_one_of(name_of_pass(each), {later, name_of_pass(pass)});
  });
  if (first != passes.end() && name_of_pass(*first) == later) passes.insert(first, pass);
}

// Unless the pass has one of that name.
void add_setting(const std::string& name, const std::optional<std::string>& value,
                 std::string& pass) {
  const std::size_t open = pass.find('(');
  if (value && open != std::string::npos && !contains(pass, name))
    pass.insert(open + 1, name + '=' + *value + ',');
}

}  // namespace

std::string pass_list(const Request& request) {
  const WriteOptions& write = request.options.write;
  // A plugin's writer may have arcs of its own.
  Passes passes = passes_in(request.passes.value_or(write.writer ? "" : "arcs-to-conics"));
  // An offset grows fills only, and a corner that is hidden in an overlap is no corner. Overlaps
  // are removed again at the end, which also warns of the shapes that keep theirs.
  if (request.outline_strokes || request.options.flatten || !request.options.icon_font.name.empty())
    put_before("offset", "outline-strokes", passes);
  if (request.remove_overlaps) put_before("round-corners", "remove-overlaps(warn=false)", passes);
  if (request.lambda) passes.push_back("lambda(scale=" + *request.lambda + ')');
  if (request.set_lambda) passes.push_back("lambda(set=" + *request.set_lambda + ')');
  if (write.lambda_axis && !request.lambda && !request.passes)
    passes.emplace_back("lambda(scale=1)");
  for (std::string& pass : passes) {
    if (name_of_pass(pass) != "lambda") continue;
    add_setting("keep-strokes", request.keep_strokes, pass);
    add_setting("keep-joins", request.keep_joins, pass);
    add_setting("italic-angle", request.italic_angle, pass);
  }
  // Flattening outlines the strokes anyway, so they need not keep their shapes as they are.
  const bool is_outlined = ranges::find(passes, "outline-strokes") != passes.end();
  if (!is_outlined &&
      (request.outline_strokes || (request.remove_overlaps && request.options.flatten)))
    passes.emplace_back("outline-strokes");
  if (request.remove_overlaps) passes.emplace_back("remove-overlaps");
  const std::string curves =
      request.curves.value_or(request.passes || write.writer ? "exact" : "quad");
  if (curves == "quad" || curves == "cubic") passes.push_back("to-" + curves + 's');
  std::string list = joined(passes, ",");
  const std::string_view last = split(list, ',').back();
  if (write.simplify && is_one_of(trim(last), {"to-quads", "to-cubics"})) list += "(nodes=drop)";
  return list;
}

}  // namespace CONIFY_NAMESPACE
