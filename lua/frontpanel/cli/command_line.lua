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
---@field literal? boolean after `--`
---@field query? "help"|"version"

local QUERIES = { ["--help"] = "help", ["-h"] = "help", ["--version"] = "version" }

---@param command frontpanel.Command
---@return string? name of the argument that comes next
local function next_place(command)
  return command.verb and command.verb.arguments[#command.words + 1]
end

---@param command frontpanel.Command
---@param word string
local function take(command, word)
  local place = next_place(command)
  local is_text = place and place:lower() == "text"
  local escapable = not command.literal and not (is_text and #command.words > 0)
  if escapable and word == "--" then
    command.literal = true
  elseif escapable and (word == "--help" or not is_text and QUERIES[word]) then
    command.query = QUERIES[word]
  elseif not is_text and (word:find("^[%w_-]+=") or word:find("^%-%-%a")) then
    parse.word(command.options, (word:gsub("^%-%-", "")))
  elseif not command.verb then
    command.name, command.verb = word, verbs.find(word)
  elseif place then
    table.insert(command.words, word)
  else
    local format = "%s is one argument too many for %s; quote text that has spaces"
    errors.misuse(format, messages.quote(word), command.name)
  end
end

---@param words string[]
---@return frontpanel.Command
return function(words)
  local command = { name = "", words = {}, options = {} }
  for i, word in ipairs(words) do
    take(command, i == 1 and word == "help" and "--help" or word)
  end
  if command.query then
    return command
  end
  local place = next_place(command)
  if not command.verb or place and place:find("%u") then
    errors.misuse("%s is missing; see frontpanel --help", place or "a verb")
  end
  return command
end
