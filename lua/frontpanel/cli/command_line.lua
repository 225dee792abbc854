-- Sorts the command's words into a verb, its arguments and options.
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local parse = require("frontpanel.options.parse")
local verbs = require("frontpanel.cli.verbs")

---@class frontpanel.Command
---@field name string the verb's
---@field verb? frontpanel.Verb
---@field words string[] its arguments
---@field options frontpanel.Options
---@field settings table<string, string> the options that are the verb's own
---@field literal? integer how many arguments stood before `--`, if that was given
---@field query? "help"|"version"

local QUERIES = { ["--help"] = "help", ["-h"] = "help", ["--version"] = "version" }

---@param command frontpanel.Command
---@return string? name of the argument that comes next
local function next_place(command)
  local verb = command.verb
  return verb and (verb.arguments[#command.words + 1] or verb.rest)
end

---@param command frontpanel.Command
---@param word string
---@param options string[] they wait for the verb, which may have some of its own
local function take(command, word, options)
  local place = next_place(command)
  local is_text = place and place:lower() == "text"
  if place and command.verb.wants_text then
    is_text = command.verb.wants_text(command)
  end
  local escapable = not command.literal and not (is_text and #command.words > 0)
  if escapable and word == "--" then
    command.literal = #command.words
  elseif escapable and (word == "--help" or not is_text and QUERIES[word]) then
    command.query = QUERIES[word]
  elseif not is_text and (word:find("^[%w_-]+=") or word:find("^%-%-%a")) then
    table.insert(options, (word:gsub("^%-%-", "")))
  elseif not command.verb then
    command.name, command.verb = word, verbs.find(word)
  elseif place then
    table.insert(command.words, word)
  else
    local format = "%s is one argument too many for %s; quote text that has spaces"
    errors.misuse(format, messages.quote(word), command.name)
  end
end

---@param command frontpanel.Command
---@param word string
local function take_option(command, word)
  local verb, key = command.verb or {}, word:match("^[^=]*"):lower():gsub("-", "_")
  for _, own in ipairs(verb.settings or {}) do
    if key == own then
      command.settings[key] = word:match("=(.*)$") or "true"
      return
    end
  end
  local read = verb.read_option or parse.word
  read(command.options, word)
end

---@param words string[]
---@return frontpanel.Command
return function(words)
  local command, options = { name = "", words = {}, options = {}, settings = {} }, {}
  for i, word in ipairs(words) do
    take(command, i == 1 and word == "help" and "--help" or word, options)
  end
  for _, word in ipairs(options) do
    take_option(command, word)
  end
  if command.query then
    return command
  end
  local place = next_place(command)
  if not command.verb or place and place:find("%u") then
    local topic = place and command.name .. " " or ""
    errors.misuse("%s is missing; see frontpanel %s--help", place or "a verb", topic)
  end
  return command
end
