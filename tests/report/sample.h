#pragma once

#include <google/protobuf/text_format.h>
#include <gtest/gtest.h>

#include <string>

#include "hpso/v1/instance.pb.h"
#include "hpso/v1/solution.pb.h"

namespace hpso::output {

template <class Message>
Message from_text(const std::string& text) {
  Message message;
  EXPECT_TRUE(google::protobuf::TextFormat::ParseFromString(text, &message));
  return message;
}

inline v1::Instance sample_instance() {
  return from_text<v1::Instance>(R"(
    products { id: "oil" }
    products { id: "gas" }
    locations { id: "port" lat_lng { latitude: 1 longitude: 10 } }
    locations { id: "quay" lat_lng { latitude: 2 longitude: 20 } }
    locations { id: "B" lat_lng { latitude: 3 longitude: 30 } }
    depots { id: "port" }
    customers { id: "A" location: "quay" demands { product: "oil" quantity: 0.3 } }
    customers { id: "B" demands { product: "gas" quantity: 9 } }
    vehicle_types {
      id: "ship"
      compartments { capacity: 5 name: "fore" }
      compartments { capacity: 5 }
    })");
}

inline v1::Solution sample_plan() {
  return from_text<v1::Solution>(R"(
    routes {
      vehicle_type: "ship"
      trips {
        depot: "port" load_start: 1 departure: 2 distance: 40
        loads { compartment: 0 product: "oil" quantity: 0.1 }
        loads { compartment: 1 product: "oil" quantity: 0.2 }
        stops {
          customer: "A" arrival: 3 service_start: 3.5 departure: 4.25
          deliveries { compartment: 0 product: "oil" quantity: 0.1 }
          deliveries { compartment: 1 product: "oil" quantity: 0.2 }
        }
      }
      trips {
        depot: "port" load_start: 20 departure: 21 distance: 80
        loads { compartment: 1 product: "gas" quantity: 5 }
        stops {
          customer: "B" arrival: 25 service_start: 25 departure: 26
          deliveries { compartment: 1 product: "gas" quantity: 5 }
        }
      }
    }
    shortfalls { customer: "B" product: "gas" quantity: 4 })");
}

}  // namespace hpso::output
