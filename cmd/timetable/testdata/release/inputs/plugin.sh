#!/bin/sh
# Keeps the request, and gives the reply that --param reply=NAME chooses.
cat > out/request.json
case $(cat out/request.json) in
*'"reply":"whole"'*) cat reply.json ;;
*'"reply":"misstated"'*) sed 's/"soft": 33/"soft": 1/' reply.json ;;
*'"reply":"interrupt"'*) kill -INT $PPID; exec sleep 60 ;;
*) echo '{"protocol": 1, "timetable": {}}' ;;
esac
