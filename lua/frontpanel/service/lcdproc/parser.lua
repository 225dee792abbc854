-- The protocol's words, numbers and text.
local core = require("frontpanel.core")

local parser = {}

local MOST_WORDS, LARGEST = 39, 2147483647
local CLOSERS = { ['"'] = '"', ["{"] = "}" }
-- By what would close the open quote: plain text, the sign that ends it, and the place after that.
local RUNS = {
  [""] = '^([^ \t"{\\]*)(.?)()',
  ['"'] = '^([^"\\]*)(.?)()',
  ["}"] = "^([^}\\]*)(.?)()",
}
local ESCAPES = { n = "\n", r = "\r", t = "\t" }
local UTF8_SEQUENCES = {
  "[\194-\223][\128-\191]",
  "[\224-\239][\128-\191][\128-\191]",
  "[\240-\244][\128-\191][\128-\191][\128-\191]",
}

---@param line string
---@return string[]? words nil for an open quote, a final backslash or too many words
function parser.words(line)
  local words, word, closer, at = {}, "", "", 1
  repeat
    local plain, sign, after = line:match(RUNS[closer], at)
    word, at = word .. plain, after
    if sign == "\\" and at > #line or sign == "" and closer ~= "" then
      return nil
    elseif sign == "\\" then
      local escaped = line:sub(at, at)
      word, at = word .. (ESCAPES[escaped] or escaped), at + 1
    elseif closer == "" and CLOSERS[sign] then
      closer = CLOSERS[sign]
    elseif closer ~= "" or word ~= "" then
      table.insert(words, word)
      word, closer = "", ""
    end
  until sign == "" or #words > MOST_WORDS
  return #words <= MOST_WORDS and words or nil
end

---@param numeral string
---@return integer
local function within_range(numeral)
  -- The sum turns Lua 5.1's -0 into 0.
  return math.floor(math.max(-LARGEST, math.min(LARGEST, tonumber(numeral) or 0))) + 0
end

---@param word string
---@return integer number that the word starts with, or else 0
function parser.leading_number(word)
  return within_range(word:match("^%s*([-+]?%d+)") or "0")
end

---@param word string
---@return integer? number if that is all there is
function parser.number(word)
  local numeral = word:match("^%s*([-+]?%d+)$") or #word <= 10 and word:match("^0[xX]%x+$")
  return numeral and within_range(numeral) or nil
end

---@param bytes string
---@return boolean
function parser.is_utf8(bytes)
  for _, sequence in ipairs(UTF8_SEQUENCES) do
    bytes = bytes:gsub(sequence, ".")
  end
  return not bytes:find("[\128-\255]")
end

---Clients count a cell for a control character, so each becomes a space.
---@param bytes string UTF-8, or else Latin-1
---@return string utf8
function parser.text(bytes)
  if not parser.is_utf8(bytes) then
    bytes = bytes:gsub("[\128-\255]", function(byte)
      return core.character(byte:byte())
    end)
  end
  return (bytes:gsub("[\1-\31\127]", " "))
end

---@param text string UTF-8
---@return string latin1
function parser.to_latin1(text)
  local latin1 = text:gsub("([\194\195])(.)", function(lead, rest)
    return string.char((lead:byte() - 194) * 64 + rest:byte())
  end)
  return latin1
end

return parser
