#include "plan.hpp"

#include <algorithm>
#include <filesystem>
#include <map>

namespace cli {
namespace {

namespace fs = std::filesystem;
using conify::InputFormat;
using conify::OutputFormat;

const char* extension_for(OutputFormat format) {
  return format == OutputFormat::ttf    ? ".ttf"
         : format == OutputFormat::ir   ? ".ir"
         : format == OutputFormat::json ? ".json"
                                        : ".svg";
}

bool writes_to_folder(const Arguments& arguments, const Inputs& inputs) {
  const std::string& output = arguments.output;
  const bool several = inputs.has_folder || arguments.inputs.size() > 1;
  if (output.empty() && several && !arguments.in_place)
    throw UsageError("a folder or several inputs need -o DIR/ or --in-place");
  std::error_code ignored;
  if (output.ends_with('/') || fs::is_directory(output, ignored)) return true;
  const std::string extension = extension_of(output);
  if (several &&
      (extension == extension_for(arguments.options.write.format) || extension == ".svgz"))
    throw UsageError("a folder or several inputs cannot go to one file; use -o DIR/");
  return several && !output.empty();
}

Job job_in_folder(const Arguments& arguments, Input input) {
  OutputFormat format = arguments.options.write.format;
  std::string name = input.relative;
  if (format == OutputFormat::svg && input.format == InputFormat::font &&
      !arguments.options.read.text) {
    format = OutputFormat::svg_per_glyph;
    const bool alone = !input.in_folder && arguments.inputs.size() == 1;
    name = alone ? fs::path() : fs::path(name).replace_extension();
  } else if (format != OutputFormat::svg || input.format != InputFormat::svg) {
    name = fs::path(name).replace_extension(extension_for(format));
  }
  return {std::move(input), arguments.output + (arguments.output.ends_with('/') ? "" : "/") + name,
          format};
}

Job job_in_place(Input input) {
  if (input.content || (input.format != InputFormat::svg && input.format != InputFormat::unknown))
    throw UsageError("--in-place replaces SVG files only, and " + input.path + " is none");
  std::string target = input.path;
  return {std::move(input), std::move(target), OutputFormat::svg};
}

Job job_to_file(const Arguments& arguments, Input input) {
  const std::string extension = extension_of(arguments.output);
  return {std::move(input), arguments.output, arguments.options.write.format,
          extension == ".svgz" || extension == ".svg" ? std::optional(extension == ".svgz")
                                                      : std::nullopt};
}

void require_distinct(const Plan& plan) {
  std::map<std::string_view, const Job*> targets;
  std::map<FileIdentity, const Job*> files;
  const auto collide = [](const Job& first, const Job& second) {
    throw UsageError(first.input.path + " and " + second.input.path + " would both write " +
                     first.target);
  };
  for (const Job& job : plan.jobs) {
    const auto [other, added] = targets.emplace(job.target, &job);
    if (!added) collide(*other->second, job);
    const auto existing = plan.fresh ? std::nullopt : identity_of(job.target);
    if (!existing) continue;
    if (plan.inputs.contains(*existing))
      throw UsageError(job.target + " is an input; use --in-place to replace it");
    if (const auto [twin, is_new] = files.emplace(*existing, &job); !is_new)
      throw UsageError(twin->second->target + " and " + job.target +
                       " are links to one file, which cannot hold both results");
  }
  // One job's file, or folder of glyphs, may not be a folder that holds another's output.
  for (const auto& [target, job] : targets) {
    const std::string inside = std::string(target) + '/';
    const auto next = targets.lower_bound(inside);
    if (next != targets.end() && next->first.starts_with(inside)) collide(*job, *next->second);
  }
}

void require_free(const Plan& plan, const std::string& preview) {
  const auto existing = identity_of(preview);
  const auto is_preview = [&](const Job& job) {
    return !job.target.empty() &&
           fs::absolute(job.target).lexically_normal() == fs::absolute(preview).lexically_normal();
  };
  if ((existing && plan.inputs.contains(*existing)) || std::ranges::any_of(plan.jobs, is_preview))
    throw UsageError("the preview " + preview + " would replace an input or an output");
}

void require_matching_options(const Arguments& arguments, const std::vector<Input>& files) {
  const conify::ReadOptions& read = arguments.options.read;
  const auto may_be = [&](InputFormat format) {
    return files.empty() || std::ranges::any_of(files, [&](const Input& input) {
             return input.format == format || input.format == InputFormat::unknown;
           });
  };
  if ((read.glyphs || read.text || !read.variations.empty() || read.face > 0) &&
      !may_be(InputFormat::font))
    throw UsageError("--glyphs, --text, --variation and --face need a font as input");
  if (!read.select.empty() && !may_be(InputFormat::svg))
    throw UsageError("--select needs SVG as input");
}

}  // namespace

Plan make_plan(const Arguments& arguments, Inputs inputs) {
  require_matching_options(arguments, inputs.files);
  const bool to_folder = writes_to_folder(arguments, inputs);
  Plan plan;
  for (Input& input : inputs.files) {
    const bool seen = input.identity && !plan.inputs.insert(*input.identity).second;
    if (!arguments.in_place) {
      plan.jobs.push_back((to_folder ? job_in_folder : job_to_file)(arguments, std::move(input)));
    } else if (!seen) {
      // A file that is reached twice, through a link of either kind, must be reshaped once.
      plan.jobs.push_back(job_in_place(std::move(input)));
    }
  }
  plan.fresh = to_folder && !identity_of(arguments.output);
  if (!arguments.in_place) require_distinct(plan);
  if (!arguments.preview.empty()) require_free(plan, arguments.preview);
  return plan;
}

}  // namespace cli
