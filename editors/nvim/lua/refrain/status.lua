-- Says whether a buffer is checked, and if not, why.
local client = require('refrain.client')
local config = require('refrain.config')
local server = require('refrain.server')

local M = {}

local patience_ms = 5000

---@param buffer integer
---@return string
local function why_unattached(buffer)
  local filetype = vim.bo[buffer].filetype
  if not config.is_file(buffer) and not config.is_unnamed(buffer) then
    return 'it is no ordinary file'
  elseif filetype == '' then
    return 'it has no filetype'
  elseif not vim.tbl_contains(server.filetypes(), filetype) then
    return ('"%s" is not one of the filetypes'):format(filetype)
  end
  return server.obstacle() or 'no server has started. See :checkhealth refrain'
end

---@param buffer integer
---@return string sentence, boolean checked
function M.of(buffer)
  local name = vim.fn.bufname(buffer)
  name = name == '' and '[No Name]' or vim.fn.strtrans(vim.fn.fnamemodify(name, ':~:.'))
  local running = client.list(buffer)[1]
  local status = { checked = false, reason = not running and why_unattached(buffer) }
  if running then
    local params = { command = 'refrain.fileStatus', arguments = { { uri = vim.uri_from_bufnr(buffer) } } }
    local answer = client.call(running, 'request_sync', 'workspace/executeCommand', params, patience_ms, buffer)
    if not (answer and answer.result) then
      local why = answer and answer.err and answer.err.message or 'no answer yet'
      return ('The server cannot say whether %s is checked: %s'):format(name, why), false
    end
    status = answer.result
  end
  if not status.checked then
    return ('%s is not checked: %s.'):format(name, (status.reason:gsub('%.$', ''))), false
  end
  local limit = (status.reason or '') ~= '' and ': ' .. status.reason or ''
  return ('%s is checked as %s%s.'):format(name, status.format, limit), true
end

return M
