-- Keeps Neovim from asking for hover, references and highlight where the server would not answer.
-- It would show each empty answer as "No information available", beside the language's own.
local client = require('refrain.client')
local filetypes = require('refrain.filetypes')
local unnamed = require('refrain.unnamed')

local M = {}

local methods = {
  ['textDocument/hover'] = true,
  ['textDocument/references'] = true,
  ['textDocument/documentHighlight'] = true,
}

---@param buffer integer
---@return boolean
local function navigates(buffer)
  local answer = vim.b[buffer].refrain_navigation
  if answer == nil then
    return vim.tbl_contains(filetypes.prose, vim.bo[buffer].filetype)
  end
  return answer
end

---Makes the client's support for those methods depend on the buffer.
---@param running table
function M.restrict(running)
  local supports_method = running.supports_method
  running.supports_method = function(...)
    -- 0.7 passes (method), 0.10 (method, { bufnr = n }), and 0.11 (client, method, n).
    local method, where = select((...) == running and 2 or 1, ...)
    local buffer = type(where) == 'table' and where.bufnr or type(where) == 'number' and where or 0
    if methods[method] and not navigates(buffer) then
      return false
    elseif method == 'textDocument/references' and unnamed.buffer_of(running) then
      return false -- Neovim would list the buffer's own places under "/".
    end
    return supports_method(...)
  end
end

---@param running table
---@param buffer integer
function M.ask(running, buffer)
  client.execute(running, 'refrain.documentKind', { uri = vim.uri_from_bufnr(buffer) }, function(_, kind)
    if kind and vim.api.nvim_buf_is_loaded(buffer) then
      vim.b[buffer].refrain_navigation = kind.navigation
    end
  end, buffer)
end

---Asks again for each buffer, since the answer depends on the settings.
---@param running table
function M.refresh(running)
  for _, buffer in ipairs(client.buffers(running)) do
    M.ask(running, buffer)
  end
end

return M
