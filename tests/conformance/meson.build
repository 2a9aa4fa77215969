test_programs += ['conformance/blocks', 'conformance/controls', 'conformance/state']
